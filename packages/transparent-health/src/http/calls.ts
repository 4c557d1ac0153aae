// Requests that the server makes to a site while it answers someone.
import { type HttpaInit, httpaFetch } from '@ptn/client/public'
import type { Request } from 'express'

/** Every site is on this server. Real ones would have addresses of their own. */
export function urlOf(request: Request, path: string): string {
  return `http://127.0.0.1:${request.socket.localPort}${path}`
}

/** Asks over HTTPA, as whoever is signed in. */
export async function getAsUser<T>(request: Request, path: string, intentions: HttpaInit = {}): Promise<T> {
  const headers = { cookie: request.get('cookie') ?? '' }
  const response = await httpaFetch(urlOf(request, path), { ...intentions, headers })
  const body = await response.text()
  if (!response.ok) throw new Error(`A site answered with status ${response.status}.`)
  return JSON.parse(body)
}
