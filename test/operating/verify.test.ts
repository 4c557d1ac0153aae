import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { charterId, toHex } from '../../packages/core/src/index.ts'
import {
  amend,
  batch,
  firstCharter,
  flipped,
  forgeryBy,
  itemOf,
  network,
  nodeOf,
  omissionBy,
  view,
} from '../../packages/core/test/fixtures.ts'
import { ptnJson, scratch } from '../support/processes.ts'
import { refuse, succeed } from './support.ts'

const { charters } = await amend(view, (draft) => (draft.name = 'Renamed network'))
const fault = (evidence) => ({ kind: 'node-fault', evidence: toHex(evidence) })

function fileOf(exhibits, changes = {}) {
  const path = join(scratch(), 'evidence.json')
  writeFileSync(path, JSON.stringify({ format: 1, type: 'evidence', charters, exhibits, ...changes }))
  return path
}

test('true evidence names the network, the node and the fault', async () => {
  const path = fileOf([fault(forgeryBy(0)), fault(omissionBy(1))])
  const { code, json } = await ptnJson('verify', path, '--network', network)
  assert.equal([code, json.valid, json.network], [0, true, network])
  assert.equal(
    json.proofs.map(({ node, organization, fault }) => [node, organization, fault]),
    [
      [nodeOf(0), 'Organization 0', 'forged'],
      [nodeOf(1), 'Organization 1', 'hidden'],
    ],
  )
  assert.match(await succeed('verify', path), `Network ${network}`)
})

test('tampered evidence proves nothing, even beside true evidence', async () => {
  const evidence = forgeryBy(0)
  const { code, json } = await ptnJson('verify', fileOf([fault(evidence), fault(flipped(evidence, 100))]))
  assert.equal([code, json.valid, json.proofs.length], [1, false, 1])
  assert.match(json.problems[0], 'Exhibit 2: The evidence proves nothing.')
})

test('nor does a tampered charter', () => {
  const renamed = structuredClone(charters)
  renamed[1].charter.organizations[0].name = 'An innocent hospital'
  return refuse(/proves nothing.*0 of the 2/, 'verify', fileOf([fault(forgeryBy(0))], { charters: renamed }))
})

test('nor a false accusation', () =>
  refuse(/The answer holds the entry/, 'verify', fileOf([fault(omissionBy(0, { items: [itemOf(batch.proven(1))] }))])))

test("nor another network's file, an empty one, or one that this version cannot judge", async () => {
  await refuse(/is of network/, 'verify', fileOf([fault(forgeryBy(0))]), '--network', charterId(firstCharter(4)))
  await refuse(/exhibits must be a list of 1/, 'verify', fileOf([]))
  await refuse(/newer version/, 'verify', fileOf([{ kind: 'constructor' }]))
  await refuse(/newer version/, 'verify', fileOf([], { format: 2 }))
})

test.run()
