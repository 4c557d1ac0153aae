import { PtnError, parseDuration } from '@ptn/core'
import { FolderProvider, type Importer } from '@ptn/wrapper'
import { print, printJson, tell } from './output.ts'

export async function withProvider<T>(folder: string, use: (provider: FolderProvider) => Promise<T>): Promise<T> {
  const provider = await FolderProvider.open(folder, {
    // Trouble with the network shows in each command's own result.
    onProblem: ({ code, message }) =>
      ['disk-failed', 'bad-folder', 'unsupported-version'].includes(code) && tell(`ptn: ${message}`),
  })
  try {
    return await use(provider)
  } finally {
    await provider.close({ timeoutMs: 0 })
  }
}

export function withImporter<T>(
  folder: string,
  use: (importer: Importer, provider: FolderProvider) => Promise<T>,
): Promise<T> {
  return withProvider(folder, async (provider) => {
    const importer = await provider.importer()
    return use(importer, provider).finally(() => importer.close())
  })
}

/** Prints a new entry's id once the network has acknowledged it, or has failed to. */
export async function acknowledge(
  provider: FolderProvider,
  id: string,
  { timeout, json }: { timeout: string; json?: boolean },
): Promise<void> {
  const failure = await provider.flush({ timeoutMs: parseDuration(timeout) }).catch((error: unknown) => error)
  if (json) printJson({ id, acknowledged: failure === undefined })
  else print(id)
  if (failure instanceof PtnError && failure.code === 'unconfirmed') {
    throw new PtnError(
      'unconfirmed',
      `${failure.message} Do not log it again: "ptn provider flush", or any process that opens this folder, sends it.`,
    )
  }
  if (failure) throw failure
}
