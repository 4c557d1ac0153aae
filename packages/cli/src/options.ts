// Parsers for flags. What they refuse is wrong usage.
import { parseGatewayUrl } from '@ptn/client'
import { cid, messageOf, readDuration } from '@ptn/core'
import { InvalidArgumentError, Option } from 'commander'

export function filled(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.')
  return text
}

export function wholeNumber(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(
      `It must be a whole number from ${min}${max === Number.MAX_SAFE_INTEGER ? ' up' : ` to ${max}`}.`,
    )
  }
}

export const port: (text: string) => number = wholeNumber(0, 65_535)

/** Keeps the text, which is how settings files spell it. */
export function duration(shortest: string, longest: string): (text: string) => string {
  return (text) => {
    const [value = Number.NaN, min = 0, max = 0] = [text, shortest, longest].map(readDuration)
    if (value >= min && value <= max) return text
    throw new InvalidArgumentError(
      `It must be a duration from ${shortest} to ${longest}, with its unit: 500ms, 2s, 5m, 1h, 30d or 6y.`,
    )
  }
}

/** For a flag that may be repeated, or given a list with commas. */
export function list(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean),
  ]
}

/** The same, where an empty list would be taken for "any" or for "none". */
export function names(text: string, earlier: string[] = []): string[] {
  if (list(text).length === 0) throw new InvalidArgumentError('It must not be empty.')
  return [...new Set(list(text, earlier))]
}

export function country(text: string): string {
  if (/^[a-z]{2}$/i.test(text)) return text.toUpperCase()
  throw new InvalidArgumentError('A country is its ISO 3166 code of two letters, such as DE.')
}

export function countries(text: string, earlier: string[] = []): string[] {
  return names(text, earlier).map(country)
}

/** For a flag that may be repeated, and whose values may hold commas. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, filled(text)]
}

export function networkOption(): Option {
  return new Option('--network <id>', "the network's id, from a steward you trust")
    .env('PTN_NETWORK')
    .argParser((text) => {
      if (cid.matches(text.trim())) return text.trim()
      throw new InvalidArgumentError("It must be a network's id: 59 characters that start with bafyrei.")
    })
}

export function gatewayOption(help: string): Option {
  return new Option('--gateway <url>', `${help}; may be repeated`).argParser((text, earlier?: string[]) => {
    try {
      return list(filled(text), earlier).map(parseGatewayUrl)
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error))
    }
  })
}

export function providerOption(): Option {
  return new Option('--provider <dir>', "the provider's folder")
    .env('PTN_PROVIDER')
    .argParser(filled)
    .makeOptionMandatory()
}

export function subjectOption(): Option {
  return new Option('--subject <id>', "the provider's own id for the person").argParser(filled).makeOptionMandatory()
}

export function timeoutOption(): Option {
  return new Option('--timeout <duration>', 'how long to wait for the network')
    .argParser(duration('1ms', '1d'))
    .default('10s')
}

export function reconcileOption(): Option {
  return new Option('--reconcile-every <duration>', 'how often replicas compare their stores').argParser(
    duration('100ms', '1d'),
  )
}
