import type { Audit } from '@ptn/client'

/** Why `entries` may not be the whole history, in sentences. None if it is. */
export function gapsIn({ complete, problems, summary }: Audit): string[] {
  const unconfirmed = ['The audit could not be confirmed, so entries may be missing.']
  return [
    ...(complete ? [] : new Set([...unconfirmed, ...problems.map(({ message }) => message)])),
    ...(summary ? [`Older uses were only counted, and are left out: ${summary.count}.`] : []),
  ]
}
