// What agents and guardians do on their own devices. Each result is handed in to a provider, which checks it all again.
import {
  type AuditAccess,
  cidSchema,
  deriveRecipient,
  fromHex,
  hexOf,
  listOf,
  PtnError,
  type Schema,
  type Signed,
  signedSchema,
  systemEnvironment,
  toHex,
} from '@ptn/core'
import * as v from 'valibot'
import { authorityOf, authorityUnder, isFault } from './delegation.ts'
import type { Association, Delegation, Instrument, Notice, Power } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'
import { type Held, Records } from './records.ts'
import { keyOf, peekInstrument, personOf, type Signatory, signInstrument } from './signing.ts'

/** An agent's key, and the delegations that lead to it. Secret. */
export interface AgentFile {
  format: 1
  type: 'agent'
  network: string
  name: string
  seed: string
  delegations: Signed[]
}

/** What a guardian's device is given, in a link. Secret while it has a `seed`: the first to use that is the guardian. */
export interface Invitation {
  format: 1
  type: 'invitation'
  network: string
  gateways: string[]
  /** An association, a notice or both, with the delegations that they rest on. */
  instruments: Signed[]
  seed?: string | undefined
}

const signedList = listOf(signedSchema, CONSENT_LIMITS.bundle)

export const agentFileSchema: Schema<AgentFile> = v.object({
  format: v.literal(1),
  type: v.literal('agent'),
  network: cidSchema,
  name: v.string(),
  seed: hexOf(32),
  delegations: listOf(signedSchema, 1024),
})

export const invitationSchema: Schema<Invitation> = v.object({
  format: v.literal(1),
  type: v.literal('invitation'),
  network: cidSchema,
  gateways: listOf(v.string(), 4096, 1),
  instruments: signedList,
  seed: v.optional(hexOf(32)),
})

function newSeed(): string {
  return toHex(systemEnvironment.randomBytes(32))
}

export function newAgent(network: string, name: string): AgentFile {
  return { format: 1, type: 'agent', network, name, seed: newSeed(), delegations: [] }
}

/** Who signs: an organization itself, or an agent under one of its delegations. */
export interface Mandate {
  signatory: Signatory
  root: string
  /** The signer's own first. */
  chain: Instrument<Delegation>[]
}

export function ownMandate(signatory: Signatory & { organization: string }): Mandate {
  return { signatory, root: signatory.organization, chain: [] }
}

/** For chains, which are checked before anything is filed. */
export function recordsOf(instruments: readonly Instrument[]): Records {
  return new Records(instruments.map((instrument) => ({ instrument, filedAt: instrument.time })))
}

/** The agent's unexpired delegations, the longest lasting first. */
export function mandatesOf({ network, seed, delegations }: AgentFile, power?: Power): Mandate[] {
  const signatory = personOf(network, fromHex(seed))
  const records = recordsOf(delegations.map((signed) => peekInstrument(signed, network)))
  const now = new Date().toISOString()
  return records
    .all('delegation')
    .filter(({ holder, expires }) => holder.key === keyOf(signatory) && expires > now)
    .filter(({ powers }) => !power || powers.includes(power))
    .sort((a, b) => Date.parse(b.expires) - Date.parse(a.expires))
    .map((delegation) => authorityUnder(records, delegation))
    .flatMap((authority) => (isFault(authority) ? [] : [{ signatory, ...authority }]))
}

/** The new delegation, and then those above it. */
export function delegate(
  { signatory, root, chain }: Mandate,
  grant: Omit<Delegation, 'type' | 'root' | 'under'>,
): [Instrument<Delegation>, ...Instrument<Delegation>[]] {
  const [parent] = chain
  const { purposes = parent?.purposes, fields = parent?.fields } = grant
  const delegation = signInstrument(signatory, {
    ...grant,
    purposes,
    fields,
    type: 'delegation',
    root,
    under: parent?.id,
  })
  const records = recordsOf([delegation, ...chain])
  const authority = authorityUnder(records, records.any(delegation.id) as Held<'delegation'>)
  if (isFault(authority)) throw new PtnError('refused', authority.fault)
  if (delegation.expires <= delegation.time) throw new PtnError('invalid-input', 'The delegation has expired already.')
  return [delegation, ...chain]
}

function signUnder({ signatory, chain }: Mandate, body: Association | Notice, power: Power): Instrument[] {
  const instrument = signInstrument(signatory, { ...body, under: chain[0]?.id })
  const authority = authorityOf(recordsOf(chain), instrument, power)
  if (isFault(authority)) throw new PtnError('refused', authority.fault)
  return [instrument, ...chain]
}

/** The notice, and then the delegations that it rests on. */
export function ask(mandate: Mandate, notice: Omit<Notice, 'type' | 'under'>): Instrument[] {
  return signUnder(mandate, { ...notice, type: 'notice' }, 'collect')
}

/** `asked` is what `ask` has returned, for a form that associates a guardian and collects their consent at once. */
export function invite(
  mandate: Mandate,
  guardian: Pick<Association, 'subject' | 'guardian' | 'ward' | 'expires'>,
  { gateways, asked = [] }: { gateways: readonly string[]; asked?: readonly Instrument[] | undefined },
): Invitation {
  const { network } = mandate.signatory
  const seed = newSeed()
  const invitation = keyOf(personOf(network, fromHex(seed)))
  const association = signUnder(
    mandate,
    { ...guardian, type: 'association', home: mandate.root, invitation },
    'associate',
  )
  if (guardian.expires <= new Date().toISOString())
    throw new PtnError('invalid-input', 'The association has expired already.')
  const instruments = [...new Map([...association, ...asked].map(({ id, signed }) => [id, signed])).values()]
  return { format: 1, type: 'invitation', network, gateways: [...gateways], instruments, seed }
}

/** Makes the guardian's keys. `seed` is their card's, and they sign with `personOf` it. */
export async function accept(
  invitation: Invitation,
  association: Instrument<Association>,
): Promise<Pick<AuditAccess['card'], 'seed'> & { acceptance: Instrument }> {
  const { network } = invitation
  const seed = newSeed()
  const acceptance = signInstrument(personOf(network, fromHex(invitation.seed ?? newSeed())), {
    type: 'acceptance',
    association: association.id,
    signer: keyOf(personOf(network, fromHex(seed))),
    reader: toHex((await deriveRecipient(fromHex(seed))).publicKey),
  })
  return { seed, acceptance }
}
