import { randomBytes } from 'node:crypto'
import type { Request, Response } from 'express'
import type { User } from '../people.ts'
import type { Purpose } from '../purposes.ts'

export interface Session {
  readonly user: User
  /** The record that a doctor has open, and why. A purpose never carries over to another patient. */
  readonly opened?: { patientId: string; purpose: Purpose }
}

const MAX_SESSIONS = 1000
const COOKIE = { httpOnly: true, sameSite: 'strict' } as const

export class Sessions {
  readonly #byToken = new Map<string, Session>()
  readonly #byRequest = new WeakMap<Request, Session | undefined>()

  /** The same for a whole request, so that what happens in another tab cannot change the entries of this one. */
  of(request: Request): Session | undefined {
    if (!this.#byRequest.has(request)) this.#byRequest.set(request, this.#byToken.get(tokenOf(request)))
    return this.#byRequest.get(request)
  }

  update(request: Request, changes: Omit<Session, 'user'>): void {
    const session = this.#byToken.get(tokenOf(request))
    if (session) this.#byToken.set(tokenOf(request), { ...session, ...changes })
  }

  start(request: Request, response: Response, user: User): void {
    this.#byToken.delete(tokenOf(request))
    const [oldest = ''] = this.#byToken.keys()
    if (this.#byToken.size >= MAX_SESSIONS) this.#byToken.delete(oldest)
    const token = randomBytes(32).toString('base64url')
    this.#byToken.set(token, { user })
    response.cookie(cookieName(request), token, COOKIE)
  }

  end(request: Request, response: Response): void {
    this.#byToken.delete(tokenOf(request))
    response.clearCookie(cookieName(request), COOKIE)
  }
}

/** Browsers share cookies between ports, and two demos should not sign each other out. */
function cookieName(request: Request): string {
  return `session-${request.socket.localPort}`
}

function tokenOf(request: Request): string {
  const prefix = `${cookieName(request)}=`
  const cookies = request.get('cookie')?.split(/;\s*/) ?? []
  return cookies.find((cookie) => cookie.startsWith(prefix))?.slice(prefix.length) ?? ''
}
