import { randomBytes } from 'node:crypto'
import type { Request, Response } from 'express'
import type { User } from '../people.ts'
import { notForYou, notSignedIn } from './failures.ts'

const MAX_SESSIONS = 1000
const COOKIE = { httpOnly: true, sameSite: 'strict' } as const

/** One sign-in for all five providers. Real ones would each have their own. */
export class Sessions {
  readonly #byToken = new Map<string, User>()
  readonly #byRequest = new WeakMap<Request, User | undefined>()

  /** The same for a whole request, so that what happens in another tab cannot change the entries of this one. */
  userOf(request: Request): User | undefined {
    if (!this.#byRequest.has(request)) this.#byRequest.set(request, this.#byToken.get(tokenOf(request)))
    return this.#byRequest.get(request)
  }

  /** For a page that is one person's. */
  expect(request: Request, user: User): User {
    return (this.userOf(request) ?? notSignedIn()) === user ? user : notForYou()
  }

  start(request: Request, response: Response, user: User): void {
    this.#byToken.delete(tokenOf(request))
    const [oldest = ''] = this.#byToken.keys()
    if (this.#byToken.size >= MAX_SESSIONS) this.#byToken.delete(oldest)
    const token = randomBytes(32).toString('base64url')
    this.#byToken.set(token, user)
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
