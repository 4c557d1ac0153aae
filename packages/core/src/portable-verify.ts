// Apart, so that only a browser whose WebCrypto lacks Ed25519 loads it.
export { verifyAsync } from '@noble/ed25519'
