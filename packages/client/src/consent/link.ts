// An invitation travels in a link's fragment, which no server sees. It is deflated, to fit a QR code.
import { type Invitation, invitationSchema } from '@ptn/consent'
import { concat, PtnError, parse } from '@ptn/core'
import { base64url } from 'multiformats/bases/base64'

const MAX_BYTES = 128 * 1024

async function through(bytes: Uint8Array, transform: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  const reader = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(transform).getReader()
  const pieces: Uint8Array[] = []
  for (let length = 0; length <= MAX_BYTES; ) {
    const { done, value } = await reader.read()
    if (done) return concat(...pieces)
    pieces.push(value)
    length += value.length
  }
  await reader.cancel()
  throw tooLarge()
}

/** To the wallet page of the audit route of the subject's provider. */
export async function linkTo(route: string, invitation: Invitation): Promise<string> {
  const page = walletPageOf(route)
  const json = new TextEncoder().encode(JSON.stringify(invitation))
  if (json.length > MAX_BYTES) throw tooLarge()
  return `${page}#invitation=${base64url.baseEncode(await through(json, new CompressionStream('deflate')))}`
}

function walletPageOf(route: string): string {
  if (/^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(route) && URL.canParse(route))
    return new URL('wallet', route.replace(/\/?$/, '/')).href
  throw new PtnError(
    'invalid-input',
    "The route must be an audit route's whole URL, like https://portal.example/audit/.",
  )
}

function tooLarge(): PtnError {
  return new PtnError('too-large', `An invitation may take ${MAX_BYTES} bytes at most.`)
}

/** Undefined for a link that holds none. */
export async function readLink(link: string): Promise<{ route: string; invitation: Invitation } | undefined> {
  const packed = /#invitation=(.*)$/.exec(link)?.[1]
  if (packed === undefined) return undefined
  let value: unknown
  try {
    const bytes = await through(base64url.baseDecode(packed), new DecompressionStream('deflate'))
    value = JSON.parse(new TextDecoder().decode(bytes))
  } catch (cause) {
    throw new PtnError('invalid-input', 'The link is damaged or cut short. Ask for a new one.', { cause })
  }
  return {
    route: new URL('.', link).href,
    invitation: parse(invitationSchema, value, 'The invitation', 'invalid-input'),
  }
}
