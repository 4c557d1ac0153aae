// Virtual time and seeded chance. Nothing in a run depends on anything else, so a failure replays from its seed.
import nodeCrypto from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { getOrCreate, sodium } from '../../packages/core/src/index.ts'
import { Chance } from '../support/chance.ts'

// WebCrypto answers from a thread pool, in any order. One call at a time, with the clock stopped, makes it repeatable.
let cryptoCalls = 0
let lastCryptoCall = Promise.resolve()
const subtle = Object.getPrototypeOf(crypto.subtle)
for (const name of ['importKey', 'exportKey', 'deriveBits', 'sign', 'encrypt', 'decrypt']) {
  const original = subtle[name]
  subtle[name] = function (...args) {
    cryptoCalls++
    const result = lastCryptoCall.then(() => nextTurn()).then(() => original.apply(this, args))
    lastCryptoCall = result.catch(() => {}).then(() => cryptoCalls--)
    return result
  }
}

// Most signatures are checked several times in the process that made them, and that was a third of the running time.
const signed = new Map()
const { sign, verify } = nodeCrypto
const publicKeys = new WeakMap()
nodeCrypto.sign = (algorithm, message, key) => {
  const signature = sign(algorithm, message, key)
  if (!publicKeys.has(key)) publicKeys.set(key, nodeCrypto.createPublicKey(key))
  signed.set(signature.toString('latin1'), { message, publicKey: publicKeys.get(key) })
  return signature
}
nodeCrypto.verify = (algorithm, message, key, signature) => {
  const made = signed.get(Buffer.from(signature).toString('latin1'))
  return (
    (made?.publicKey.equals(key) && Buffer.compare(made.message, message) === 0) ||
    verify(algorithm, message, key, signature)
  )
}

// libsodium, where it is installed, checks each signature once for each key and message.
const verdicts = new Map()
if (sodium) {
  const check = sodium.crypto_sign_verify_detached
  sodium.crypto_sign_verify_detached = (signature, message, publicKey) =>
    getOrCreate(verdicts, Buffer.concat([signature, publicKey, message]).toString('latin1'), () =>
      check(signature, message, publicKey),
    )
}

const START_MS = Date.UTC(2030, 0, 1)

export class World {
  nowMs = START_MS
  /** Latest first, so that the next one pops off the end. */
  #events = []

  constructor(seed) {
    this.chance = new Chance(seed)
    signed.clear()
    verdicts.clear()
  }

  get elapsedMs() {
    return this.nowMs - START_MS
  }

  after(delayMs, run) {
    const event = { atMs: this.nowMs + Math.max(0, Math.ceil(delayMs)), run }
    let [low, high] = [0, this.#events.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.#events[middle].atMs > event.atMs) low = middle + 1
      else high = middle
    }
    this.#events.splice(low, 0, event)
    return () => {
      event.run = undefined
    }
  }

  sleep(delayMs) {
    return new Promise((resolve) => this.after(delayMs, resolve))
  }

  /** For one life of one process. Once `alive` is false its timers never fire, so its code simply stops. */
  environment(skewMs = 0) {
    const environment = {
      alive: true,
      skewMs,
      now: () => this.nowMs + environment.skewMs,
      setTimer: (delayMs, callback) => this.after(delayMs, () => environment.alive && callback()),
      randomBytes: this.chance.bytes,
    }
    return environment
  }

  /** Runs events in order until `story` has settled. */
  async play(story) {
    let over = false
    const end = () => (over = true)
    story.then(end, end)
    for (;;) {
      await nextTurn()
      while (cryptoCalls > 0) await lastCryptoCall.then(() => nextTurn())
      if (over) return story
      let event = this.#events.pop()
      while (event && !event.run) event = this.#events.pop()
      if (!event) throw new Error('The story waits for something that will never happen.')
      this.nowMs = event.atMs
      event.run()
    }
  }
}
