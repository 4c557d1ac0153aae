import { serve } from '../../processes/serve.ts'
import type { BaselineHost } from '../baseline.ts'
import { startKadNode } from './node.ts'

serve<BaselineHost>({
  start: async (bootstrap) => String((await startKadNode(bootstrap, { clientMode: false })).getMultiaddrs()[0]),
})
