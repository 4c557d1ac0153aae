// An instrument travels as the very text that was signed, so its id and its signature never depend on a serialiser.
import {
  createSigner,
  derive,
  fromHex,
  isValidAt,
  type Membership,
  PtnError,
  parse,
  RecentMap,
  type Signed,
  type Signer,
  signingDid,
  signingInput,
  systemEnvironment,
  taggedHash,
  toHex,
  utf8,
  verify,
} from '@ptn/core'
import { type Body, type Instrument, instrumentSchema, type Signature } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'

/** A member's `Writer` is one. */
export interface Signatory {
  network: string
  signer: Signer
  organization?: string | undefined
}

/** A person signs with a key that follows from their wallet's, or their agent file's, seed. */
export function personOf(network: string, seed: Uint8Array): Signatory {
  return { network, signer: createSigner(derive(seed, 'person-key')) }
}

export function keyOf({ signer }: Signatory): string {
  return signingDid.encode(signer.publicKey)
}

/** Stands for an id where that has to stay secret. */
export function markOf(id: string): string {
  return toHex(taggedHash('instrument-mark', fromHex(id)).subarray(0, 16))
}

function idOf(input: Uint8Array): string {
  return toHex(taggedHash('instrument-id', input))
}

function checkLength(text: string, what: string): void {
  if (text.length <= CONSENT_LIMITS.characters) return
  throw new PtnError(
    'too-large',
    `${what} has ${text.length} characters, and the limit is ${CONSENT_LIMITS.characters}.`,
  )
}

/** Given a `stamp`, the result is the same each time. */
export function signInstrument<Kind extends Body>(
  signatory: Signatory,
  body: Kind,
  stamp: Partial<Pick<Signature, 'time' | 'nonce'>> = {},
): Instrument<Kind> {
  const { time = new Date().toISOString(), nonce = toHex(systemEnvironment.randomBytes(16)) } = stamp
  const { network, signer, organization } = signatory
  const whole = { ...body, format: 1, nonce, time, key: keyOf(signatory), organization }
  const text = JSON.stringify(parse(instrumentSchema, whole, `The ${body.type}`, 'invalid-input'))
  checkLength(text, `The ${body.type}`)
  const input = signingInput('instrument', network, utf8(text))
  return { ...JSON.parse(text), id: idOf(input), signed: { text, signature: toHex(signer.sign(input)) } }
}

/** Checks nothing but the form. For what this very device has made, or only wants to route. */
export function peekInstrument(signed: Signed, network: string): Instrument {
  const { text } = signed
  checkLength(text, 'An instrument')
  let value: unknown
  try {
    value = JSON.parse(text)
    // Two readers must not find two meanings in one text, as they could where a name is repeated.
    if (JSON.stringify(value) !== text) throw new SyntaxError()
  } catch {
    throw new PtnError('malformed', 'An instrument is not JSON in its one spelling.')
  }
  const { format } = Object(value)
  if (Number.isInteger(format) && format > 1)
    throw new PtnError('unsupported-version', 'A consent was written by a newer version. Upgrade to read it.')
  const id = idOf(signingInput('instrument', network, utf8(text)))
  return { ...parse(instrumentSchema, value, 'An instrument'), id, signed }
}

const verified = new RecentMap<string, true>(10_000)

export async function openInstrument(signed: Signed, members: Membership): Promise<Instrument> {
  const instrument = peekInstrument(signed, members.network)
  const { id, type, key, organization, time } = instrument
  if (organization !== undefined && !isValidAt(members.signingKey(organization, key), Date.parse(time)))
    throw new PtnError('not-a-member', `Key ${key} of ${organization} was not valid when it signed the ${type}.`)
  if (verified.get(id + signed.signature)) return instrument
  const input = signingInput('instrument', members.network, utf8(signed.text))
  if (!(await verify(signingDid.decode(key), input, fromHex(signed.signature))))
    throw new PtnError('bad-signature', `The ${type}'s signature is not valid in network ${members.network}.`)
  verified.set(id + signed.signature, true)
  return instrument
}
