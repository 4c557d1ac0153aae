import type { Posting } from '@ptn/client'
import type { AuditAccess, Restriction } from '@ptn/core'
import { Failure } from './failure.ts'

/** The provider has it on disk. `acknowledged` says whether the network has it too. */
export interface Accepted {
  acknowledged: boolean
}

const TIMEOUT_MS = 30_000

/** The audit route of the app that the subject is signed in to. */
export class ProviderLink {
  readonly base: URL

  constructor(base: URL) {
    // It may be the address of the button's script.
    this.base = new URL('.', base)
  }

  /** Asked every time: the card must not outlive the sign-in. */
  access(): Promise<AuditAccess> {
    return this.#ask('access')
  }

  send(posting: Posting): Promise<Accepted> {
    return this.#ask('messages', posting)
  }

  restrict(resource: string | undefined, restriction: Restriction | null): Promise<Accepted> {
    return this.#ask('restrictions', { resource, restriction })
  }

  /** About a consent, for the provider to record in the subject's place. */
  wish(wish: object): Promise<Accepted> {
    return this.#ask('consents', wish)
  }

  claim(keys: object): Promise<{ grant: string }> {
    return this.#ask('claim', keys)
  }

  async #ask<Reply>(path: string, body?: object): Promise<Reply> {
    const url = new URL(path, this.base)
    const post = body && { method: 'POST', headers: { 'ptn-audit': '1' }, body: JSON.stringify(body) }
    const response = await fetch(url, { ...post, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) })
    // Many apps send a stranger to their sign-in page before our route is reached.
    if (response.status === 401 || response.type === 'opaqueredirect') throw new Failure('signedOut')
    if (response.ok) return response.json()
    const { message = `${url.pathname}: HTTP ${response.status}` } = Object(await response.json().catch(() => {}))
    throw new Failure(response.status === 429 ? 'tooMany' : 'failed', message)
  }
}
