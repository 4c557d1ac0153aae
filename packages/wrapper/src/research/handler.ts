// The platform over HTTP. No session counts here: subjects sign with their wallets, and centres as members.
import type { IncomingMessage } from 'node:http'
import { HEADER } from '@ptn/client/httpa'
import { readJson } from '@ptn/client/research'
import { drawRequestSchema, pseudonymSchema, uploadSchema } from '@ptn/consent/research'
import { type ErrorCode, PtnError, parse, sha256, toHex, utf8 } from '@ptn/core'
import { answerAuditRequest, lastSegment } from '../http/audit-route.ts'
import { bodyOf, incomingOf, pathOf, send } from '../http/node.ts'
import { type Reply, textReply } from '../http/reply.ts'
import type { Member } from '../transfer/envoy.ts'
import { MEMBER_HEADER } from '../transfer/messages.ts'
import type { Platform } from './api.ts'
import type { Draws } from './draws.ts'
import type { Enrolment } from './enrolment.ts'
import { enrolPage, enrolScript } from './page.ts'
import { ACKNOWLEDGE_TIMEOUT_MS, describe, type PlatformParts } from './parts.ts'
import type { Reads } from './reads.ts'
import type { Registry } from './registry.ts'

/** With what Express adds. Its `ip` follows the app's own `trust proxy`. */
type Request = IncomingMessage & { originalUrl?: string; body?: unknown; ip?: string }
type Route = (request: Request) => Promise<Reply>

interface Desks {
  enrolment: Enrolment
  registry: Registry
  draws: Draws
  reads: Reads
}

/** Anyone may send one of a wallet's requests, and each costs a few reads. */
const MAX_OPEN_AT_ONCE = 32
const STATUS_BY_CODE: Partial<Record<ErrorCode, number>> = {
  'invalid-input': 400,
  unauthenticated: 401,
  'bad-signature': 403,
  refused: 403,
  'too-large': 413,
  'rate-limited': 429,
}

/** A member's signature covers the query and not the body, so the query names the body. */
export function digestOf(body: unknown): string {
  return toHex(sha256(utf8(JSON.stringify(body))))
}

function json(status: number, value: object, more: Record<string, string> = {}): Reply {
  const headers = {
    'content-type': 'application/json',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  }
  return { status, headers: { ...headers, ...more }, body: JSON.stringify({ format: 1, ...value }) }
}

async function jsonIn(request: Request): Promise<unknown> {
  const body = bodyOf(request, request.body)
  const value = await readJson(typeof body === 'string' ? [utf8(body)] : body)
  if (value === undefined) throw new PtnError('invalid-input', 'The request is not JSON.')
  return value
}

function parameterOf(request: Request, name: string): string | null {
  return new URLSearchParams(request.url?.replace(/^[^?]*/, '')).get(name)
}

function routesOf(parts: PlatformParts, { enrolment, registry, draws, reads }: Desks): Map<string, Route> {
  const { provider } = parts
  let underway = 0
  const openToAll =
    (act: (body: unknown, request: Request) => Promise<object>): Route =>
    async (request) => {
      const body = await jsonIn(request)
      if (underway >= MAX_OPEN_AT_ONCE)
        throw new PtnError('rate-limited', 'The platform is busy just now. Try again.', { retryAfterMs: 1000 })
      underway++
      try {
        const result = await act(body, request)
        await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
        return json(200, result)
      } finally {
        underway--
      }
    }
  const forCentres =
    (act: (centre: Member, request: Request) => Promise<object>): Route =>
    async (request) => {
      const { method, target, header } = incomingOf(request)
      const field = header(MEMBER_HEADER)
      if (!field) throw new PtnError('unauthenticated', 'Only a member may ask, with a signed request.')
      const member = await provider.envoy.recognise(field, { method, target, intentions: header(HEADER.intentions) })
      if (!(await describe(parts)).centres.some(({ id }) => id === member.organization))
        throw new PtnError('refused', `${member.name} is not among this platform's research centres.`)
      return json(200, await act(member, request))
    }

  return new Map(
    Object.entries<Route>({
      'GET /enrol': async () => enrolPage(parts),
      'GET /research.js': enrolScript,
      'GET /about': async () => json(200, await describe(parts)),
      'POST /cards': openToAll((keys, { ip, socket }) => enrolment.newCard(keys, ip ?? socket.remoteAddress ?? '')),
      'POST /invitations': openToAll(async (body) => ({
        notice: await enrolment.invite((await enrolment.open('invitations', body)).subject),
      })),
      'POST /uploads': openToAll(async (body) => {
        const { subject, content } = await enrolment.open('uploads', body)
        return registry.update(subject, { upload: parse(uploadSchema, content, 'The upload', 'invalid-input') })
      }),
      'POST /draws': forCentres(async ({ organization }, request) => {
        const body = await jsonIn(request)
        const wanted = parse(drawRequestSchema, body, 'The request', 'invalid-input')
        if (parameterOf(request, 'sha256') === digestOf(wanted)) return draws.hold(organization, wanted)
        throw new PtnError('unauthenticated', "The member's signature is for another request.")
      }),
      'GET /data': forCentres((centre, request) =>
        reads.serve(
          centre,
          parse(pseudonymSchema, parameterOf(request, 'pseudonym'), 'The pseudonym', 'invalid-input'),
        ),
      ),
    }),
  )
}

export function handlerOf(parts: PlatformParts, desks: Desks): Platform['handler'] {
  const { provider } = parts
  const routes = routesOf(parts, desks)
  const failure = (cause: unknown): Reply => {
    const error =
      cause instanceof PtnError ? cause : new PtnError('internal', 'The research platform threw.', { cause })
    const { code, message, retryAfterMs } = error
    const status = STATUS_BY_CODE[code]
    if (status)
      return json(status, { code, message }, retryAfterMs ? { 'retry-after': `${Math.ceil(retryAfterMs / 1000)}` } : {})
    // These may name the platform's folders, gateways and store.
    provider.report(error)
    return json(503, { code: 'unconfirmed', message: 'The platform could not do that just now. Try again later.' })
  }
  const answer = async (request: Request): Promise<Reply | undefined> => {
    const path = lastSegment(pathOf(request.url ?? '/'))
    const route = routes.get(`${request.method} ${path}`)
    if (route) provider.expectServing()
    // The wallet's page, and the way in for what it signs.
    const wallet = { ...incomingOf(request), path, body: () => bodyOf(request, request.body), subject: () => undefined }
    return route ? route(request) : answerAuditRequest(provider, wallet)
  }
  return async (request, response, next) => {
    const reply = await answer(request).catch(failure)
    if (reply || !next) send(response, reply ?? textReply(404, 'Not Found'))
    else next()
  }
}
