// The file that says who may call, and what each may do.
import { X509Certificate } from 'node:crypto'
import { dirname, resolve } from 'node:path'
import { listOf, messageOf, PtnError } from '@ptn/core'
import { decodeText, readBounded, readJson } from '@ptn/host'
import { fromAuditEvent, type ReadOptions, readTime } from '@ptn/interop/read'
import * as v from 'valibot'
import { INTAKE_LIMITS } from './limits.ts'

const RIGHTS = ['send', 'search'] as const
export type Right = (typeof RIGHTS)[number]

export type Credential =
  { tokenSha256: string } | { certificateSha256: string } | { subject: string; authorities: X509Certificate[] }

export interface Caller {
  name: string
  may: Right[]
  /** Any one will do, so that the next can be listed before the last is withdrawn. */
  credentials: Credential[]
  reading: ReadOptions
}

const filled = v.pipe(v.string(), v.trim(), v.nonEmpty('must not be empty'))
// As sha256sum, openssl and Windows print it.
const digest = v.pipe(
  v.string(),
  v.transform((text) => text.replace(/^.*=|[\s:\u200e]/g, '').toLowerCase()),
  v.regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash: 64 hex digits'),
)

const credentialSchema = v.pipe(
  v.strictObject({
    tokenSha256: v.optional(digest),
    certificateSha256: v.optional(digest),
    subject: v.optional(v.pipe(filled, v.regex(/^[^.*=\0][^*=\0]*$/, 'must be one name, without CN= or a wildcard'))),
    ca: v.optional(filled),
  }),
  v.check(
    ({ tokenSha256, certificateSha256, subject }) =>
      [tokenSha256, certificateSha256, subject].filter(Boolean).length === 1,
    'must have exactly one of tokenSha256, certificateSha256 and subject',
  ),
  v.check(({ subject, ca }) => !subject === !ca, 'must have both subject and ca, or neither'),
)

const callerSchema = v.strictObject({
  // It also names a file.
  name: v.pipe(
    filled,
    v.regex(/^[\p{L}\d][\p{L}\d ._-]{0,59}$/u, 'must be up to 60 letters, digits, spaces and . _ -'),
  ),
  may: listOf(v.picklist(RIGHTS), RIGHTS.length, 1),
  credentials: listOf(credentialSchema, 16, 1),
  timeZone: v.exactOptional(filled),
  repeatedHour: v.exactOptional(v.picklist(['earlier', 'later'])),
  patientPath: v.exactOptional(listOf(filled, 64)),
  mapSubject: v.exactOptional(listOf(v.strictObject({ from: v.string(), to: v.string() }), 1000)),
})

// Strict, because a misspelt mapSubject would put entries in another person's audit.
const fileSchema = v.strictObject({
  format: v.optional(v.literal(1)),
  callers: listOf(callerSchema, INTAKE_LIMITS.callers, 1),
})

/** A caller's own reading options take the place of the `defaults`, each by itself. */
export async function readCallers(file: string, defaults: ReadOptions = {}): Promise<Caller[]> {
  const listed = (await readJson(file, fileSchema)).callers
  const invalid = (cause: string): PtnError => new PtnError('invalid-input', `${file} is not valid: ${cause}`)
  const owners = new Map<string, number>()
  const callers: Caller[] = []
  for (const [n, { name, may, credentials: given, mapSubject, ...options }] of listed.entries()) {
    const marks = given.map((each) => `credential ${each.tokenSha256 ?? each.certificateSha256 ?? each.subject}`)
    for (const mark of [`name ${name}`, ...marks].map((text) => text.toLowerCase())) {
      const owner = owners.get(mark) ?? n
      if (owner !== n) throw invalid(`callers.${owner} and callers.${n} have the same ${mark.split(' ')[0]}.`)
      owners.set(mark, n)
    }
    const reading: ReadOptions = { ...defaults, ...options }
    if (mapSubject) reading.mapSubject = mapSubject.map(({ from, to }) => [from, to])
    try {
      // A mistake would otherwise show only in the first event, and in every one.
      if (reading.timeZone) readTime('2020-01-15T12:00:00', reading)
      fromAuditEvent({ resourceType: 'AuditEvent' }, reading)
    } catch (error) {
      throw new PtnError('invalid-input', `The options for ${name} cannot be used. ${messageOf(error)}`)
    }
    const credentials = await Promise.all(given.map((each) => credentialOf(each, dirname(file))))
    callers.push({ name, may, credentials, reading })
  }
  return callers
}

async function credentialOf(given: v.InferOutput<typeof credentialSchema>, folder: string): Promise<Credential> {
  const { tokenSha256, certificateSha256, subject = '', ca = '' } = given
  if (tokenSha256) return { tokenSha256 }
  if (certificateSha256) return { certificateSha256 }
  return { subject, authorities: await readCertificates(resolve(folder, ca)) }
}

async function readCertificates(file: string): Promise<X509Certificate[]> {
  const bytes = await readBounded(file)
  try {
    const isDer = bytes[0] === 0x30
    const blocks = isDer ? null : decodeText(bytes, file).match(/-----BEGIN CERTIFICATE-----[^-]+-----END \w+-----/g)
    return (blocks ?? [bytes]).map((block) => new X509Certificate(block))
  } catch {
    throw new PtnError('invalid-input', `${file} does not hold certificates in PEM, or one in DER.`)
  }
}
