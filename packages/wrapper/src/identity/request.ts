import type { IncomingMessage } from 'node:http'
import { refusal } from './refusal.ts'

/** Express and Fastify rewrite `url` as they route, and keep what the client sent in `originalUrl`. */
export type AnyRequest = (IncomingMessage & { originalUrl?: string }) | Request

export function headerOf({ headers }: AnyRequest, name: string): string | undefined {
  // Not `instanceof`: some servers bring a Headers class of their own.
  const value = typeof headers.get === 'function' ? headers.get(name) : Reflect.get(headers, name)
  return value?.toString()
}

/** The token in the Authorization header, if that has this scheme. */
export function tokenOf(request: AnyRequest, scheme: 'Bearer' | 'DPoP'): string | undefined {
  const [given, token, ...rest] = headerOf(request, 'authorization')?.split(/ +/) ?? []
  if (given?.toLowerCase() !== scheme.toLowerCase()) return undefined
  if (!token || rest.length > 0) throw refusal(`The Authorization header must hold one token after ${scheme}.`)
  return token
}

/** The path and the query. The host is left out, since the caller chooses it. */
export function targetOf(request: AnyRequest): Pick<URL, 'pathname' | 'searchParams'> {
  const target = ('originalUrl' in request ? request.originalUrl : request.url) ?? ''
  const url = URL.parse(target.startsWith('/') ? `http://host.invalid${target}` : target)
  if (!url) throw refusal("The request's target is not a URL.")
  return url
}
