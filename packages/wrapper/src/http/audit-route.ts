// What the Audit button needs from the app: its own script, and the signed-in subject's access.
import { readFile } from 'node:fs/promises'
import type { Provider } from '../provider.ts'
import type { Reply } from './reply.ts'

type SubjectId = string | number | null | undefined

const BUTTON = new URL('../../../ui/dist/button.js', import.meta.url)
const COMMON = { 'x-content-type-options': 'nosniff' }
const PRIVATE = {
  ...COMMON,
  'content-type': 'application/json',
  'cache-control': 'no-store',
  'cross-origin-resource-policy': 'same-origin',
}

export interface AuditRequest {
  method: string
  /** Below the point where the route is mounted. */
  path: string
  header(name: string): string | undefined
  /** From the app's own session. Nothing else in the request can choose the subject. */
  subject(): SubjectId | Promise<SubjectId>
}

/** Returns nothing for a request that is not for this route. */
export async function answerAuditRequest(provider: Provider, request: AuditRequest): Promise<Reply | undefined> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return undefined
  if (request.path === '/button.js') {
    const headers = { ...COMMON, 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'max-age=300' }
    return { status: 200, headers, body: await readFile(BUTTON, 'utf8') }
  }
  if (request.path !== '/access') return undefined
  const refuse = (status: number, message: string): Reply => ({
    status,
    headers: PRIVATE,
    body: JSON.stringify({ message }),
  })
  // The app's own CORS settings may be generous, and must not extend to this.
  if (request.header('sec-fetch-site') === 'cross-site') return refuse(403, 'Only pages of this site may ask.')
  const subject = await request.subject()
  if (subject === undefined || subject === null || subject === '')
    return refuse(401, 'Sign in to see who used your data.')
  return { status: 200, headers: PRIVATE, body: JSON.stringify(provider.auditAccess(subject)) }
}

/** For a framework that does not say where a handler is mounted. */
export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/'))
}
