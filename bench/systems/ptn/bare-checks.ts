// The least that an audit could cost: its signature checks, one after another, and nothing else.
import { createPublicKey, verify as nodeVerify, randomBytes } from 'node:crypto'
import { createSigner, verify } from '../../../packages/core/src/index.ts'
import { timeMs } from '../../measure/load.ts'
import { demand } from '../../suite.ts'

export interface CheckTimes {
  productMs: number
  nodeCryptoMs: number
}

/** About what is signed for a batch, with its tag and the network's id. */
const MESSAGE_BYTES = 170

export async function timeBareChecks(checks: number): Promise<CheckTimes> {
  const signer = createSigner(randomBytes(32))
  const signed = Array.from({ length: checks }, () => randomBytes(MESSAGE_BYTES)).map((message) => ({
    message,
    signature: signer.sign(message),
  }))
  const x = Buffer.from(signer.publicKey).toString('base64url')
  const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' })
  const productMs = await timeMs(async () => {
    for (const { message, signature } of signed)
      demand(await verify(signer.publicKey, message, signature), 'a check failed')
  })
  const nodeCryptoMs = await timeMs(async () => {
    for (const { message, signature } of signed) demand(nodeVerify(null, message, key, signature), 'a check failed')
  })
  return { productMs, nodeCryptoMs }
}
