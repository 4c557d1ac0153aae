import { serve } from '../../processes/serve.ts'
import type { BaselineHost } from '../baseline.ts'
import { startHyperNode } from './node.ts'

serve<BaselineHost>({
  start: async (bootstrap) => `127.0.0.1:${(await startHyperNode(bootstrap, { ephemeral: false })).address().port}`,
})
