import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { actionOf, isChange } from '../../http/meanings.ts'
import { copyHeaders, listIn, methodOverrides, textIn, withoutHeaders } from '../headers.ts'
import { isPreflight, passPreflight } from '../preflight.ts'
import { Refusal } from '../refusal.ts'
import type { Mode, Relay } from '../relay.ts'
import type { Target } from '../target.ts'
import { UpstreamFailure } from '../upstream.ts'
import type { Routes } from './file.ts'
import { type Match, routeMatcher } from './match.ts'

export function routesMode(relay: Relay, routes: Routes): Mode {
  const { track, upstream, callers, tally } = relay
  const findRoute = routeMatcher(routes)

  /** The headers are made at once, while the caller's socket still has an address. */
  function prepare(request: IncomingMessage, { path, search }: Target): () => Promise<IncomingMessage> {
    const headers = callers.headersForUpstream(request)
    // Node frames a body unasked only for the methods that usually have one.
    if (request.headers['transfer-encoding']) headers['transfer-encoding'] = 'chunked'
    return async () => {
      const answer = await upstream.send({
        method: request.method ?? 'GET',
        path: path + search,
        headers,
        body: request,
      })
      callers.takeAgent(request, answer)
      return answer
    }
  }

  async function pass(answer: IncomingMessage, response: ServerResponse): Promise<void> {
    copyHeaders(answer.headers, response)
    response.writeHead(answer.statusCode ?? 502)
    // An event stream may be silent for long after its head.
    if (!answer.headers['content-length']) response.flushHeaders()
    // If either side breaks off, the other is closed, and that is all that can be said to it.
    await pipeline(answer, response).catch(() => {})
  }

  /** An app that redirects and forgets to stop sends the whole page along. */
  function passRedirect(answer: IncomingMessage, response: ServerResponse): void {
    const headers = withoutHeaders(answer.resume().headers, (name) => /^(content-(?!security)|etag$)/.test(name))
    copyHeaders(headers, response)
    response.writeHead(answer.statusCode ?? 502).end()
  }

  /** Undefined for a redirect or an error that does not say. */
  function subjectsIn(answer: IncomingMessage, { route, exact }: Match, header: string): string[] | undefined {
    const named = answer.headers[header]
    delete answer.headers[header]
    if (named !== undefined) return [...new Set(listIn(named))].map((id) => route.subject.prefix + textIn(id))
    const status = answer.statusCode ?? 0
    const shows = status < 300 || status === 304
    // A redirect is how a form's change is confirmed, and how a file is handed out.
    if (status < 400 || status === 401 || status === 403) tally.unattributed('no-subject', route.path)
    if (!shows) return undefined
    answer.destroy()
    const cause = exact ? 'The upstream did not say whom it is about' : 'No route says whom this method is about'
    throw new Refusal(502, `The response was withheld. ${cause}.`)
  }

  function refuse(response: ServerResponse, error: unknown): void {
    const { status, message } = tally.failure(error)
    response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' })
    response.end(`${message}\n`)
  }

  return {
    async serve(request, response, target) {
      const sent = request.method ?? 'GET'
      const [override = sent, ...others] = new Set(methodOverrides(request, target.search))
      const match = findRoute(sent === 'POST' ? override : sent, target)
      const ask = prepare(request, target)
      if (!match) return pass(await ask(), response)

      const { route, resource, subject, exact } = match
      if (isPreflight(request)) return passPreflight(relay, request, response, target.path)
      // The app may heed an override or not, and the entry must not show a change as a read, or a read as a change.
      if (others.length > 0 || (override !== sent && (sent !== 'POST' || !isChange(actionOf(override)))))
        throw new Refusal(400, 'Only a POST can stand for another method, and only for PUT, PATCH or DELETE.')

      const item = { resource, label: route.label, action: (exact && route.action) || actionOf(override) }
      let known = subject ? [subject] : []
      const options = { ...item, subject: () => known, requireHandshake: route.handshake }
      await track(options, async () => {
        try {
          const answer = await ask()
          const named = route.subject.header ? subjectsIn(answer, match, route.subject.header) : []
          for (const each of named ?? []) track.mark(request, { ...item, subject: each })
          if (named || (answer.statusCode ?? 0) >= 400) await pass(answer, response)
          else passRedirect(answer, response)
        } catch (error) {
          // The status alone would say that the change failed.
          if (error instanceof UpstreamFailure && error.outcome(actionOf(override) !== 'read') === 'unknown') {
            known = []
            if (subject) track.mark(request, { ...item, subject, outcome: 'unknown' })
            else tally.unattributed('no-subject', route.path)
          }
          refuse(response, error)
        }
      })(request, response)
    },
    refuse,
  }
}
