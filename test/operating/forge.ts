// forge.ts NODE_FOLDER GATEWAY: signs for a forged entry with the node's key, and reports that as a reader would.
import { Connection, httpGateway } from '../../packages/client/src/index.ts'
import * as core from '../../packages/core/src/index.ts'
import { readNodeFolder } from '../../packages/node/src/index.ts'

const [dir, gateway] = process.argv.slice(2)
const { id, seed, settings } = await readNodeFolder(dir)
const connection = new Connection({ network: settings.network, gateways: [httpGateway(gateway)] })
const view = await connection.syncView()
const entry = core.utf8('forged')
const digest = core.sha256(entry)
const answer = core.answers.sign(core.createSigner(seed), view.network, {
  node: id,
  epoch: 'aa'.repeat(core.EPOCH_BYTES),
  charter: view.charter.version,
  view: view.id,
  log: core.logKeyOf(digest),
  nonce: digest,
  state: 'ready',
  after: 0,
  through: null,
  span: null,
  items: core.packItems([{ id: digest, digest }]),
})
await connection.learn({ ...view.document, evidence: [core.encodeEvidence({ type: 'forgery', answer, entry })] })
await connection.syncView()
