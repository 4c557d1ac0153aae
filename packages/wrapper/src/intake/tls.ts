import { constants, createPrivateKey, X509Certificate } from 'node:crypto'
import { createSecureContext, type TlsOptions } from 'node:tls'
import { messageOf, PtnError } from '@ptn/core'
import { decodeText, readBounded } from '@ptn/host'

export interface KeyPair {
  cert: string
  key: string
}

export async function readKeyPair(certFile: string, keyFile: string): Promise<KeyPair> {
  const read = async (file: string): Promise<string> => decodeText(await readBounded(file), file)
  const pair = { cert: await read(certFile), key: await read(keyFile) }
  try {
    // TLS itself takes a key of another kind than the certificate's, and then fails every handshake.
    if (!new X509Certificate(pair.cert).checkPrivateKey(createPrivateKey(pair.key)))
      throw new Error('they do not match')
    createSecureContext(pair)
  } catch (error) {
    const cause = (error as { reason?: string }).reason ?? messageOf(error)
    throw new PtnError(
      'invalid-input',
      `${certFile} and ${keyFile} must be a certificate and its key, in PEM and without a passphrase: ${cause}.`,
    )
  }
  return pair
}

/** Any client gets through the handshake, since a listed fingerprint needs no chain. The doorkeeper comes next. */
export function tlsOptions(pair: KeyPair, authorities: string[], handshakeTimeout: number): TlsOptions {
  return {
    ...pair,
    // Even an empty list takes the place of the public authorities.
    ca: authorities,
    requestCert: true,
    rejectUnauthorized: false,
    minVersion: 'TLSv1.2',
    // A connection is one caller's for as long as it lasts.
    secureOptions: constants.SSL_OP_NO_RENEGOTIATION,
    handshakeTimeout,
  }
}
