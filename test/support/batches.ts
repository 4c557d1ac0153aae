// Entries and batches made by hand, for tests that go below the provider.
import { randomBytes } from 'node:crypto'
import { Connection, httpGateway } from '../../packages/client/src/index.ts'
import { encodeWrite, KIND, logKeyOf, MerkleTree, makeEntry, signBatch } from '../../packages/core/src/index.ts'
import { readProviderFolder, readSigners } from '../../packages/wrapper/src/index.ts'

export async function writerOf(dir) {
  const { network, organization } = (await readProviderFolder(dir)).settings
  return { network, organization, signer: (await readSigners(dir))[0] }
}

export const connect = ({ network, nodes }) =>
  new Connection({ network, gateways: nodes.map(({ gateway }) => httpGateway(gateway)) })

export const opaqueEntry = ({ organization }, { token = randomBytes(32), bytes = 100 } = {}) =>
  makeEntry({ kind: KIND.event, log: logKeyOf(token), writer: organization, link: null }, randomBytes(bytes))

export function writeRequest(writer, entries, { sent = entries, network = writer.network } = {}) {
  const tree = new MerkleTree(entries.map(({ headerBytes }) => headerBytes))
  return encodeWrite(network, signBatch(writer, tree, Math.min(entries.length, 1024), Date.now()), sent)
}

export const post = ({ gateway }, route, body, headers = {}) =>
  fetch(`${gateway}/v1/${route}`, { method: 'POST', body, headers })
