// A dossier is a function of a set: neither the order of arrival nor a repeat changes anything.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Dossier, dismissal, overviewOf } from '../src/index.ts'
import { at, authority, brokenBy, decideOn, forSeeds, home, other, terms, useAt, user } from './fixtures.ts'

/** Few distinct hours, so that many things happen at once. Much of it is signed by the wrong party. */
function improvise(history) {
  const { pick, between, happens } = history.chance
  const hour = () => between(0, 4)
  const agents = [history.agent(home), history.agent(user)]
  agents.push(history.agent(pick(agents), { expires: at(between(2, 9)) }))
  const guardians = [home, agents[0], agents[2]].map((by) =>
    history.guardian(by, between(0, 1), { expires: at(between(3, 12)) }),
  )
  const signers = [home, history.claim(0), ...guardians, ...(happens(0.4) ? [history.claim(hour())] : [])]
  const consents = []
  for (let n = between(3, 6); n > 0; n--) {
    const given = terms({
      fields: pick([undefined, ['a'], ['a', 'b']]),
      expires: pick([undefined, at(3), at(20)]),
      singleUse: happens(0.25),
      authority: 'authority',
    })
    const replaces = consents.length > 0 && happens(0.5) ? [pick(consents)] : undefined
    consents.push(
      happens(0.4)
        ? history.collect(pick(agents.slice(1)), pick(signers), given, hour())
        : history.consent(pick(signers), { terms: given, replaces }, hour(), hour()),
    )
  }
  const refusal = history.wish(pick(signers), { type: 'refusal', scope: { purposes: ['HMARKT'] } }, hour())
  const targets = [...consents, refusal, refusal, ...guardians.map(({ association }) => association)]
  for (let n = between(1, 6); n > 0; n--)
    history.revoke(pick([...signers, user, other, authority]), pick(targets), hour(), { forget: happens(0.2) }, hour())
  if (happens(0.5)) {
    const { root, under } = pick(agents)
    const [body] = dismissal(
      under,
      targets.filter(() => happens(0.5)),
    )
    history.file(root === 'home' ? home : user, body, hour())
  }
  for (let n = 0; n < 4; n++) {
    const target = pick(consents)
    const ticket = history.file(home, { type: 'ticket', target }, hour()).id
    if (happens(0.3)) history.file(home, { type: 'return', target, ticket }, hour())
    history.file(pick([home, user]), { type: 'deletion', target: pick(consents) }, hour())
  }
  return consents
}

function resultsOf(sources, consents) {
  const dossier = new Dossier(sources)
  const uses = [1, 3.5, 6].flatMap((hour) => ['TREAT', 'HMARKT'].map((purpose) => useAt(hour, { purpose })))
  return {
    overview: overviewOf(dossier, at(6)),
    readers: dossier.people.readers,
    faults: [...dossier.faults],
    decisions: uses.flatMap((use) => [true, false].map((isHistorical) => decideOn(dossier, use, { isHistorical }))),
    verdicts: consents.flatMap((id) => uses.map((use) => brokenBy(dossier, { ...use, consent: { ids: [id] } }))),
  }
}

const STATES = [
  ...['active', 'expired', 'withdrawn', 'replaced', 'lapsed', 'used'].map((status) => `consent ${status}`),
  ...['guardian active', 'guardian expired', 'guardian revoked', 'refusal active', 'refusal lifted'],
  ...['permitted true', 'permitted false', 'fault', 'successor', 'deletion'],
]

test('the order of arrival never changes a result, and nor does filing something again later', () => {
  forSeeds(100, STATES, (history, reached) => {
    const { shuffled, happens, between } = history.chance
    const consents = improvise(history)
    const expected = resultsOf(history.sources, consents)
    for (let round = 0; round < 3; round++) {
      const again = history.filed
        .filter(() => happens(0.3))
        .map(({ instrument, filedAt }) => ({ instrument, filedAt: happens(0.3) ? filedAt : at(between(4, 9)) }))
      const filed = shuffled([...history.filed, ...again])
      assert.equal(resultsOf({ ...history.sources, filed, claims: shuffled(history.claims) }, consents), expected)
    }
    for (const kind of ['consent', 'guardian', 'refusal'])
      for (const { status } of expected.overview[`${kind}s`]) reached(`${kind} ${status}`)
    for (const { permitted } of expected.decisions) reached(`permitted ${permitted}`)
    if (expected.faults.length > 0) reached('fault')
    if (expected.overview.consents.some(({ successor }) => successor)) reached('successor')
    if (expected.overview.consents.some(({ deletions }) => deletions.length > 0)) reached('deletion')
  })
})

test.run()
