import { FolderProvider } from '@ptn/wrapper'
import { untilAborted } from './lifetime.ts'
import { print, printJson, tell } from './output.ts'

export function report(line: string): void {
  tell(`ptn: ${line}`)
}

/** A server has no result to show trouble in, so every problem is told. At the end, the outbox gets time to drain. */
export async function withServingProvider(
  folder: string,
  serve: (provider: FolderProvider) => Promise<void>,
): Promise<void> {
  const provider = await FolderProvider.open(folder, { onProblem: ({ message }) => report(message) })
  try {
    await serve(provider)
  } finally {
    await provider.close()
  }
}

/** Prints where a server listens, and closes it when the signal comes. */
export async function serveUntil(
  signal: AbortSignal,
  { url, close }: { url: string; close(): Promise<void> },
  json: boolean | undefined,
): Promise<void> {
  if (json) printJson({ url })
  else print(url)
  await untilAborted(signal)
  await close()
}
