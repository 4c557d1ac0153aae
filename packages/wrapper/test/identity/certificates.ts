import 'reflect-metadata'
import { KeyObject } from 'node:crypto'
import { createServer, request } from 'node:https'
import { json } from 'node:stream/consumers'
import { SubjectAlternativeNameExtension, X509CertificateGenerator } from '@peculiar/x509'
import { serve } from './support.ts'

export const EC = { name: 'ECDSA', namedCurve: 'P-256' }
export const rsa = (modulusLength = 2048) => ({
  name: 'RSASSA-PKCS1-v1_5',
  modulusLength,
  publicExponent: new Uint8Array([1, 0, 1]),
  hash: 'SHA-256',
})

export const newKeys = (algorithm) => crypto.subtle.generateKey(algorithm, true, ['sign', 'verify'])

/** Self-signed. A name is a URI, or `{ type, value }`. */
export async function certify(keys, names, validity = {}) {
  const altNames = names.map((name) => (typeof name === 'string' ? { type: 'url', value: name } : name))
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: 'CN=Test',
    keys,
    signingAlgorithm: { name: keys.privateKey.algorithm.name, hash: 'SHA-256' },
    extensions: [new SubjectAlternativeNameExtension(altNames)],
    ...validity,
  })
  const key = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' })
  return { cert: certificate.toString('pem'), key }
}

/** The key as a profile lists it, with the leading zeros and the capitals that real profiles have. */
export function listed({ publicKey }, exponent = 65537) {
  const modulus = Buffer.from(KeyObject.from(publicKey).export({ format: 'jwk' }).n, 'base64url').toString('hex')
  return `cert:key [ cert:modulus "00${modulus.toUpperCase()}"^^xsd:hexBinary ; cert:exponent ${exponent} ]`
}

/** Serves over TLS, asking for client certificates. Returns a function that gets JSON from the server. */
export async function serveTls(handler) {
  const own = await certify(await newKeys(EC), [{ type: 'ip', value: '127.0.0.1' }])
  const url = await serve(createServer({ ...own, requestCert: true, rejectUnauthorized: false }, handler))
  return (options) =>
    new Promise((resolve, reject) => {
      request(url, { ca: own.cert, ...options }, (response) => resolve(json(response)))
        .on('error', reject)
        .end()
    })
}
