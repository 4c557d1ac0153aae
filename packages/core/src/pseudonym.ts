// Staff under a pseudonym. Each entry carries their identity sealed under a key of its own, which the organization can
// hand out. The seal commits to that key, so the organization cannot name someone else afterwards.
import { base64url } from 'multiformats/bases/base64'
import * as v from 'valibot'
import { toHex, utf8 } from './bytes.ts'
import { parse } from './codec.ts'
import { type Agent, agentSchema } from './content.ts'
import { PtnError } from './errors.ts'
import { openWithKey, SALT_BYTES, sealWithKey, toPlaintext } from './sealing.ts'
import { derive } from './signed.ts'

export function underPseudonym(derivationSecret: Uint8Array, agent: Agent, salt: Uint8Array): Agent {
  // Not the issuer: a person may have one of their own, named after them.
  const { role, kind, verifiedBy } = agent
  const pseudonym = toHex(derive(derivationSecret, 'pseudonym', utf8(JSON.stringify(agent.id))).subarray(0, 6))
  const sealed = base64url.baseEncode(
    sealWithKey(derive(derivationSecret, 'agent-key', salt), salt, toPlaintext(agent)),
  )
  return { id: `staff-${pseudonym}`, role, kind, verifiedBy, sealed }
}

export function agentKey(derivationSecret: Uint8Array, sealed: string | null): Uint8Array {
  return derive(derivationSecret, 'agent-key', bytesOf(sealed).subarray(0, SALT_BYTES))
}

export function openAgent(sealed: string | null, key: Uint8Array): Agent {
  const agent = openWithKey(key, bytesOf(sealed))
  if (agent === undefined) throw new PtnError('bad-signature', "That key does not open this entry's agent.")
  return parse(agentSchema, agent, 'The agent')
}

function bytesOf(sealed: string | null): Uint8Array {
  try {
    return base64url.baseDecode(parse(v.string(), sealed, 'It'))
  } catch {
    throw new PtnError('invalid-input', "The entry's agent is not under a pseudonym.")
  }
}
