// After a revocation, those that it hit sign whatever they like with whatever date. Nothing comes back.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { admit, Dossier, dismissal, overviewOf } from '../src/index.ts'
import { at, authority, brokenBy, decideOn, forSeeds, home, other, terms, useAt, user } from './fixtures.ts'

const REVOKED = 10
const LATER = 30
const activeIn = (views) => views.filter(({ status }) => status === 'active').map(({ id }) => id)
const isCovered = (dossier, id) => brokenBy(dossier, useAt(LATER, { consent: { ids: [id] } })).length === 0

/** Whether the provider would take in what has been filed since there were `count`. */
function isAdmitted({ sources }, count, hour) {
  const instruments = sources.filed.slice(count).map(({ instrument }) => instrument)
  const before = { ...sources, filed: sources.filed.slice(0, count) }
  try {
    return admit(before, { subject: 'ada', instruments, now: at(hour) }).length > 0
  } catch (error) {
    assert.ok(['refused', 'not-found'].includes(error.code), error.message)
    return false
  }
}

test('a dismissed agent, and those below, add nothing: even a filing that is dated back does not count', () => {
  forSeeds(120, ['kept', 'undone', 'above', 'new agent', 'filed before', 'filed after'], (history, reached) => {
    const { between, happens, pick } = history.chance
    const [subject, agents] = [history.claim(0), [history.agent(home)]]
    while (agents.length < 3) agents.push(history.agent(agents.at(-1)))
    const act = (agent, hour, dated) =>
      happens(0.5)
        ? history.guardian(agent, hour, { dated }).association
        : history.collect(agent, subject, terms({ to: ['home'] }), hour, dated)
    const level = between(0, 2)
    const acts = agents.map((agent, n) => ({
      id: act(agent, 1, 1),
      fate: n < level ? 'above' : pick(['kept', 'undone']),
    }))
    const idsOf = (...fates) => acts.filter(({ fate }) => fates.includes(fate)).map(({ id }) => id)
    history.file(home, dismissal(agents[level].under, idsOf('kept'))[0], REVOKED)

    const [control, before] = [history.agent(home), history.filed.length]
    acts.push({ id: act(control, 15, 5), fate: 'above' })
    assert.ok(isAdmitted(history, before, 20), 'the same from an agent in good standing')

    const late = []
    for (let n = 0; n < 3; n++) {
      const [count, hour, dated] = [history.filed.length, between(2, 20), between(-5, REVOKED)]
      const cut = pick(agents.slice(level))
      const agent = happens(0.4) ? history.agent(cut, {}, hour, dated) : cut
      late.push(act(agent, hour, dated))
      assert.not.ok(isAdmitted(history, count, 20))
      reached(hour < REVOKED ? 'filed before' : 'filed after')
      if (agent !== cut) reached('new agent')
    }
    // A rival list of what stands, by anyone and with any date, neither adds to the root's nor takes from it.
    history.file(pick([...agents, other]), dismissal(agents[level].under, late)[0], between(2, 20), 2)
    history.file(home, dismissal(agents[level].under, [...idsOf('kept', 'undone'), ...late])[0], between(2, 20), 2)

    const { guardians, consents } = overviewOf(history.dossier, at(LATER))
    assert.equal(activeIn([...guardians, ...consents]).sort(), idsOf('above', 'kept').sort())
    for (const { fate } of acts) reached(fate)
  })
})

test('a former guardian gives no consent, replaces none, lifts no refusal, and reads no longer', () => {
  forSeeds(120, ['provider', 'own wish', 'dismissal', 'expiry'], (history, reached) => {
    const { between, pick } = history.chance
    const end = pick(['provider', 'own wish', 'dismissal', 'expiry'])
    const agent = history.agent(home)
    const guardian = history.guardian(agent, 0, { expires: at(end === 'expiry' ? REVOKED : 1000) })
    const given = history.consent(guardian, {}, 1)
    const others = history.consent(home, { terms: terms({ to: ['other'] }) }, 1)
    const refusal = history.wish(guardian, { type: 'refusal', scope: { to: ['authority'] } }, 1)
    if (end === 'dismissal') history.file(home, dismissal(agent.under, [])[0], REVOKED, between(0, 50))
    else if (end !== 'expiry')
      history.revoke(end === 'provider' ? home : guardian, guardian.association, REVOKED, {}, between(0, 50))

    const attempts = [
      (...when) => history.consent(guardian, { replaces: pick([undefined, [given], [others]]) }, ...when),
      (...when) => history.collect(user, guardian, terms({ from: at(0) }), ...when),
      (hour, dated) => history.revoke(guardian, refusal, hour, {}, dated),
    ]
    for (const attempt of attempts) {
      const [count, hour] = [history.filed.length, between(REVOKED, 13)]
      attempt(hour, between(0, REVOKED - 1))
      assert.not.ok(isAdmitted(history, count, hour))
    }

    const { dossier } = history
    const { consents, refusals } = overviewOf(dossier, at(LATER))
    assert.equal([consents.length, activeIn(consents), activeIn(refusals)], [2, [others], [refusal]])
    assert.equal([isCovered(dossier, given), decideOn(dossier, useAt(LATER)).permitted], [false, false])
    assert.is(dossier.people.readers[0].until, at(REVOKED))
    assert.ok(decideOn(dossier, useAt(REVOKED - 1), { isHistorical: true }).permitted, 'the past stays as it was')
    reached(end)
  })
})

test('a revoked consent stays ended, from the same moment, for its provider and for its recipient', () => {
  forSeeds(150, ['subject', 'controller', 'authority', 'recipient'], (history, reached) => {
    const { between, pick, happens } = history.chance
    const subject = history.claim(0)
    const given = terms({ authority: 'authority', singleUse: happens(0.2) })
    const id = history.consent(subject, { terms: given }, 1)
    const [{ instrument }] = history.filed
    history.file(home, { type: 'proof', target: id, terms: given, givenAt: at(1), how: 'signed' }, 1)
    const [party, by] = pick(Object.entries({ subject, controller: home, authority, recipient: user }))
    history.revoke(by, id, REVOKED, {}, between(-20, 5000))
    // The provider repeats it in the status log.
    history.revoke(home, id, REVOKED, { for: party })

    const anyHour = () => between(2, 20)
    history.filed.push({ instrument, filedAt: at(anyHour()) })
    const [hour, dated] = [between(REVOKED + 1, 20), between(0, REVOKED)]
    const successor = history.consent(home, { terms: given, replaces: [id] }, hour, dated)
    history.file(home, { type: 'proof', target: successor, terms: given, givenAt: at(dated), how: 'paper' }, hour)
    history.revoke(pick([home, user]), id, hour, { reason: 'replaced', successor }, dated)
    history.revoke(other, id, anyHour(), { reason: 'replaced', successor }, dated)
    history.file(
      pick([home, user]),
      { type: 'proof', target: id, terms: terms(), givenAt: at(hour), how: 'signed' },
      hour,
    )

    const statusLogs = history.filed.filter(({ instrument: each }) => each.target && each.organization)
    for (const dossier of [history.dossier, new Dossier({ ...history.sources, claims: [], filed: statusLogs })]) {
      const { ending, deleteBy } = dossier.consents.get(id)
      assert.equal([ending.time, ending.by, ending.successor, deleteBy], [at(REVOKED), party, undefined, at(REVOKED)])
      assert.ok(brokenBy(dossier, useAt(LATER, { consent: { ids: [id] } })).includes('ended'))
      // Not even by a clock that is behind.
      assert.not.ok(decideOn(dossier, useAt(pick([5, LATER])), { among: [id] }).permitted)
    }
    reached(party)
  })
})

test.run()
