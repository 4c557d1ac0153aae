// What a case is given: a running app, new subjects, and their entries as a real audit shows them.
import * as assert from 'uvu/assert'
import { ask, begin } from './client.ts'

let subjects = 0

export const newSubject = () => `Id-${++subjects}x`
export const pathOf = (id, route) => `/api/patients/${id}/${route}`

/** `flush` resolves once the app's entries are on the network. */
export function rigOf({ port, provider, flush = () => provider.flush({ timeoutMs: 60_000 }) }) {
  const entries = async (subject, resource) => {
    await flush()
    const audit = await provider.audit({ subject, resource })
    assert.equal([audit.complete, audit.problems], [true, []])
    return audit.entries
  }
  return {
    port,
    provider,
    entries,
    ask: (id, route, options) => ask(port, pathOf(id, route), options),
    begin: (id, route, options) => begin(port, pathOf(id, route), options),
    outcomes: async (subject) => (await entries(subject)).map(({ action, outcome }) => `${action} ${outcome}`),
  }
}
