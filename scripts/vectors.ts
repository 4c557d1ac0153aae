// The core against published test vectors. Each check resolves to the number of vectors that it used.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { base58btc } from 'multiformats/bases/base58'
import * as core from '../packages/core/src/index.ts'

const { fromHex, toHex } = core

function read<T>(...path: string[]): T {
  return JSON.parse(readFileSync(join(...path), 'utf8'))
}

function flipped(bytes: Uint8Array): Uint8Array {
  return Uint8Array.from(bytes, (byte, at) => (at === 0 ? byte ^ 1 : byte))
}

type Ed25519Vector = Record<'secretKey' | 'publicKey' | 'message' | 'signature', string>

export async function checkEd25519(folder: string): Promise<number> {
  const vectors = read<Ed25519Vector[]>(folder, 'ed25519-rfc8032.json')
  for (const vector of vectors) {
    const [seed, publicKey] = [fromHex(vector.secretKey), fromHex(vector.publicKey)]
    const [message, signature] = [fromHex(vector.message), fromHex(vector.signature)]
    for (const signer of [core.createSigner(seed), core.portableSigner(seed)]) {
      assert.equal(toHex(signer.publicKey), vector.publicKey)
      assert.equal(toHex(signer.sign(message)), vector.signature)
    }
    for (const verify of [core.verify, core.webVerify, core.portableVerify]) {
      assert.equal(await verify(publicKey, message, signature), true)
      assert.equal(await verify(publicKey, core.concat(message, Uint8Array.of(0)), signature), false)
    }
  }
  return vectors.length
}

interface HpkeVector extends Record<'info' | 'ikmE' | 'ikmR' | 'pkRm' | 'enc', string> {
  aead_id: number
  encryptions: [Record<'pt' | 'aad' | 'ct', string>]
}

const AES_128_GCM = 1

/** Each envelope has a context of its own, so only a vector's first encryption applies. */
export async function checkHpke(folder: string): Promise<number> {
  const vectors = read<HpkeVector[]>(folder, 'hpke-rfc9180-base-x25519.json').filter(
    ({ aead_id }) => aead_id === AES_128_GCM,
  )
  for (const { info, ikmE, ikmR, pkRm, enc, encryptions } of vectors) {
    const [{ pt, aad, ct }] = encryptions
    const recipient = await core.deriveRecipient(fromHex(ikmR))
    assert.equal(toHex(recipient.publicKey), pkRm)
    const envelope = { publicKey: fromHex(pkRm), info: fromHex(info), aad: fromHex(aad), ephemeralSeed: fromHex(ikmE) }
    assert.equal(toHex(await core.sealTo(envelope, fromHex(pt))), enc + ct)
    assert.equal(toHex(await recipient.open(fromHex(enc + ct), envelope.info, envelope.aad)), pt)
  }
  return vectors.length
}

interface DidVector {
  seed: string
  keyAgreementKeyPair: { id: string } & ({ publicKeyBase58: string } | { publicKeyJwk: { x: string } })
}

export async function checkDidKey(folder: string): Promise<number> {
  const vectors = Object.entries(read<Record<string, DidVector>>(folder, 'did-key-ed25519-x25519.json'))
  for (const [did, { seed, keyAgreementKeyPair: pair }] of vectors) {
    const agreementKey =
      'publicKeyJwk' in pair
        ? Buffer.from(pair.publicKeyJwk.x, 'base64url')
        : base58btc.baseDecode(pair.publicKeyBase58)
    for (const [spelling, text, key] of [
      [core.signingDid, did, core.createSigner(fromHex(seed)).publicKey],
      [core.encryptionDid, pair.id.replace(/^.*#/, 'did:key:'), agreementKey],
    ] as const) {
      assert.equal(spelling.encode(key), text)
      assert.equal(toHex(spelling.decode(text)), toHex(key))
    }
  }
  return vectors.length
}

interface InclusionVector {
  leafIdx: number
  treeSize: number
  root: string
  leafHash: string
  proof: string[] | null
}

/** The protocol has no use for consistency proofs: a batch never grows. */
export async function checkMerkle(folder: string): Promise<number> {
  const { leavesHex, rootHexBySize } = read<Record<'leavesHex' | 'rootHexBySize', string[]>>(
    folder,
    'merkle/roots.json',
  )
  const treeOf = (size: number): core.MerkleTree => new core.MerkleTree(leavesHex.slice(0, size).map(fromHex))
  for (const [size, root] of rootHexBySize.entries()) assert.equal(toHex(treeOf(size).root), root)

  const fromBase64 = (text: string): Uint8Array => Buffer.from(text, 'base64')
  const files = readdirSync(join(folder, 'merkle')).filter((file) => file.startsWith('inclusion-'))
  assert.notEqual(files.length, 0, 'There are no inclusion proofs.')
  for (const file of files) {
    const vector = read<InclusionVector>(folder, 'merkle', file)
    const [leaf, root] = [fromBase64(vector.leafHash), fromBase64(vector.root)]
    const inclusion = { index: vector.leafIdx, size: vector.treeSize, proof: (vector.proof ?? []).map(fromBase64) }
    assert.deepEqual(treeOf(inclusion.size).prove(inclusion.index).map(toHex), inclusion.proof.map(toHex))
    assert.equal(core.checkInclusion(leaf, inclusion, root), true)
    assert.equal(core.checkInclusion(flipped(leaf), inclusion, root), false)
  }
  return rootHexBySize.length + files.length
}
