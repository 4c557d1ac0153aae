import { PtnError, parseDuration } from '@ptn/core'
import { FolderProvider, type Importer } from '@ptn/wrapper'
import { print, printJson, tell } from './output.ts'

interface WriteFlags {
  timeout: string
  json?: boolean
}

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
export function acknowledge(provider: FolderProvider, id: string, flags: WriteFlags): Promise<void> {
  return acknowledgeAs(provider, { id }, [id], flags)
}

/** The same for any result, as JSON or as lines. */
export async function acknowledgeAs(
  provider: FolderProvider,
  result: object,
  lines: string[],
  { timeout, json }: WriteFlags,
): Promise<void> {
  const failure = await provider.flush({ timeoutMs: parseDuration(timeout) }).catch((error: unknown) => error)
  if (json) printJson({ ...result, acknowledged: failure === undefined })
  else print(...lines)
  if (failure instanceof PtnError && failure.code === 'unconfirmed') {
    throw new PtnError(
      'unconfirmed',
      `${failure.message} Do not repeat it: "ptn provider flush", or any process that opens this folder, sends it.`,
    )
  }
  if (failure) throw failure
}
