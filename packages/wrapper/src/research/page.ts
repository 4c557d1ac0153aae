// Where a person enrols and uploads. The script is packages/ui/src/research/page.ts.
import { readFile } from 'node:fs/promises'
import { pageReply } from '../http/pages.ts'
import type { Reply } from '../http/reply.ts'
import type { PlatformParts } from './parts.ts'

const SCRIPT = new URL('../../../ui/dist/research.js', import.meta.url)
const HEADERS = {
  'content-type': 'text/javascript; charset=utf-8',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
}

export function enrolPage({ provider }: PlatformParts): Reply {
  return pageReply('Research registry', './research.js', provider.desk)
}

export async function enrolScript(): Promise<Reply> {
  return { status: 200, headers: { ...HEADERS }, body: await readFile(SCRIPT, 'utf8') }
}
