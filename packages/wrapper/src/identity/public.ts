// provenance-network/identity
export { type BearerTokenOptions, bearerToken } from './bearer-token.ts'
export { type OidcSignIn, type OidcSignInOptions, oidcSignIn } from './oidc-sign-in.ts'
export { type SolidOidcOptions, solidOidc } from './solid-oidc.ts'
export type { Verifier } from './verifier.ts'
export { type WebIdTlsOptions, webIdTls } from './webid-tls.ts'
