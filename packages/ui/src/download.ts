import { h } from './dom.ts'

const REVOKE_AFTER_MS = 60_000

export function download(name: string, extension: string, text: string, type = 'application/json'): void {
  const href = URL.createObjectURL(new Blob([text], { type }))
  h('a', { href, download: `${name}-${new Date().toISOString().slice(0, 10)}.${extension}` }).click()
  // Safari reads it only once the person has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS)
}
