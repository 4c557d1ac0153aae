import type { Use } from '../access.ts'

const TEXT_CHARACTERS = 200
const RESOURCE_CHARACTERS = 2000

/** For a change that is made, and whose entry is too large: a caller may choose their own name, and the path. */
export function shortened({ event, origin }: Use): Use {
  const { resource, agent, label, purpose, reason, source, recipient } = event
  const texts = JSON.parse(JSON.stringify({ agent, label, purpose, reason, source, recipient }), (name, value) =>
    typeof value === 'string' && name !== 'sealed' ? value.slice(0, TEXT_CHARACTERS) : value,
  )
  const note = 'The texts of this entry were cut to fit.'
  return { origin, event: { ...event, ...texts, resource: resource.slice(0, RESOURCE_CHARACTERS), note } }
}
