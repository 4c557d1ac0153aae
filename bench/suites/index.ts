import type { Findings, Run } from '../suite.ts'
import { audit } from './audit.ts'
import { dht } from './dht.ts'
import { exchange } from './exchange.ts'
import { frozen } from './frozen.ts'
import { importing } from './import.ts'
import { longLog } from './long-log.ts'
import { middleware } from './middleware.ts'
import { paper } from './paper.ts'
import { reconciliation } from './reconciliation.ts'
import { soak } from './soak.ts'
import { store } from './store.ts'
import { wan } from './wan.ts'

export interface Suite {
  measure(run: Run): Promise<Findings>
  /** It is run once for each of these sizes. */
  nodes: [number, ...number[]]
  quickNodes?: number
  /** `--nodes` does not apply. */
  isFixed?: boolean
  /** Left out of a full run unless it is named. */
  onRequest?: boolean
}

export const SUITES: Record<string, Suite> = {
  dht: { measure: dht, nodes: [5, 20, 100] },
  middleware: { measure: middleware, nodes: [5] },
  'long-log': { measure: longLog, nodes: [5] },
  audit: { measure: audit, nodes: [5] },
  store: { measure: store, nodes: [5] },
  import: { measure: importing, nodes: [5], quickNodes: 3 },
  exchange: { measure: exchange, nodes: [3], isFixed: true, onRequest: true },
  frozen: { measure: frozen, nodes: [5], quickNodes: 3 },
  paper: { measure: paper, nodes: [100], quickNodes: 8 },
  wan: { measure: wan, nodes: [5] },
  soak: { measure: soak, nodes: [5], onRequest: true },
  reconciliation: { measure: reconciliation, nodes: [2], isFixed: true },
}
