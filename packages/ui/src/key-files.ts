// A wallet and an agent's file hold keys that may be nowhere else. This is how both are read from disk, and kept.
import { hasCode } from '@ptn/core'
import { spoken } from './language.ts'
import { Mistake } from './mistake.ts'
import { store, stored } from './storage.ts'
import { WALLET_TABLE } from './texts/wallet.ts'

type Parse = (value: unknown) => unknown

const MAX_FILE_BYTES = 4_000_000

const words = spoken(WALLET_TABLE)
/** The keys whose last write did not work. */
const failed = new Set<string>()

/** `sentence` is for a failure that has no words of its own. */
export function orMistake<T>(sentence: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (error instanceof Mistake) throw error
    throw new Mistake(hasCode(error, 'unsupported-version') ? words().newerFile : sentence)
  }
}

export async function readKeyFile<T>(file: File, sentence: string, parse: (value: unknown) => T): Promise<T> {
  if (file.size > MAX_FILE_BYTES) throw new Mistake(words().tooLarge)
  const bytes = new Uint8Array(await file.arrayBuffer())
  // Windows PowerShell redirects a command's output as UTF-16.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  const text = orMistake(`${sentence} ${words().notUtf8}`, () =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes),
  )
  return orMistake(sentence, () => parse(JSON.parse(text)))
}

function faultOf(value: unknown, parse: Parse): 'newer' | 'invalid' | undefined {
  try {
    parse(value)
    return undefined
  } catch (error) {
    return hasCode(error, 'unsupported-version') ? 'newer' : 'invalid'
  }
}

/** Null removes. What a newer version has kept is left as it is. Returns why not, if it did not work. */
export function keepKeyFile(key: string, value: unknown, parse: Parse): Mistake | undefined {
  if (faultOf(stored(key), parse) === 'newer') return new Mistake(words().newerKept)
  // What would not open again must not take the place of what does.
  const isStored = (value === null || !faultOf(value, parse)) && store(key, value)
  failed[isStored ? 'delete' : 'add'](key)
  return isStored ? undefined : new Mistake(value === null ? words().notRemoved : words().noStorage)
}

/** What an owner who counts on this browser has to know, though they have pressed nothing. */
export function storageWarning(key: string, parse: Parse, isAnyUnkept: boolean): string | undefined {
  if (faultOf(stored(key), parse) === 'newer') return words().newerKept
  return isAnyUnkept && failed.has(key) ? words().noStorage : undefined
}
