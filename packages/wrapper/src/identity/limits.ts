export const IDENTITY_LIMITS = {
  /** After decompression. */
  documentBytes: 256 * 1024,
  /** For one document: its redirects and its body. */
  fetchTimeoutMs: 5000,
  redirects: 3,
  cachedDocuments: 500,
  /** A key or a delegate that was taken out of a profile works for this long. */
  profileLifetimeMs: 60_000,
  issuerLifetimeMs: 600_000,
  /** So that tokens with made-up key ids cannot make us flood the issuer. */
  keyRefetchIntervalMs: 30_000,
  failureLifetimeMs: 2000,
  clockToleranceSeconds: 30,
  /** How far a DPoP proof's time may be from ours, either way. */
  proofWindowSeconds: 60,
  rememberedProofs: 100_000,
  webIdsPerCertificate: 4,
  valuesPerProperty: 64,
  /** Of all of a profile's `@base` lines. Each relative IRI costs as much as the base is long. */
  baseCharacters: 1000,
  smallestRsaKeyBits: 2048,
} as const

/** Asymmetric only: with a MAC, whoever can check a token can also forge one. */
export const SIGNATURE_ALGORITHMS: string[] = [
  ...['RS256', 'RS384', 'RS512'],
  ...['PS256', 'PS384', 'PS512'],
  ...['ES256', 'ES384', 'ES512'],
  ...['EdDSA', 'Ed25519'],
]
