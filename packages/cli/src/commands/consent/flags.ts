// The flags that the consent commands share. What they refuse is wrong usage.
import { idSchema, plus } from '@ptn/consent'
import { readEnd, readLongSeconds, readSeconds, readTime } from '@ptn/consent/notice-file'
import { type Command, InvalidArgumentError, Option } from 'commander'
import * as v from 'valibot'
import { filled, names, providerOption, subjectOption, timeoutOption } from '../../options.ts'

export interface Reading {
  provider: string
  json?: boolean
}

export interface Writing extends Reading {
  timeout: string
}

const DATE_OR_TIME = 'a date such as 2030-06-30, or a time with its offset such as 2030-06-30T12:00:00Z'

function mustBe(description: string): never {
  throw new InvalidArgumentError(`It must be ${description}.`)
}

export function fullId(text: string): string {
  return v.is(idSchema, text.trim()) ? text.trim() : mustBe('a whole id, of 64 lower-case hex digits')
}

export function fullIds(text: string, earlier: string[] = []): string[] {
  return names(text, earlier).map(fullId)
}

/** Two slips look so much like what is asked for that an example would not help. */
function notATime(text: string, description: string): never {
  if (/^\d{4}-\d\d-\d\d$/.test(text) && !readTime(text)) throw new InvalidArgumentError('There is no such day.')
  return mustBe(/^\d+m$/.test(text) ? `${description}. "m" is not months` : description)
}

export function time(text: string): string {
  return readTime(text) ?? notATime(text, DATE_OR_TIME)
}

/** A last day, a moment, or a duration from now. */
export function end(text: string): string {
  const seconds = readLongSeconds(text)
  if (seconds) return plus(new Date().toISOString(), 1000 * seconds)
  return readEnd(text) ?? notATime(text, `${DATE_OR_TIME}, or a duration such as 180d or 1y`)
}

export function endOrNever(text: string): string {
  return text === 'never' ? text : end(text)
}

export function seconds(min: number, maxDays: number): (text: string) => number {
  return (text) => {
    const value = readSeconds(text) ?? -1
    return value >= min && value <= maxDays * 86_400
      ? value
      : mustBe(`a duration from ${min}s to ${maxDays}d, with its unit: 30s, 5m, 1h or 7d`)
  }
}

export function longSeconds(text: string): number {
  return readLongSeconds(text) ?? notATime(text, 'a duration in s, h, d or y, such as 180d or 2y')
}

export function providerFlags(command: Command, json: string): Command {
  return command.addOption(providerOption()).option('--json', `print ${json}`)
}

export function subjectFlags(command: Command, json: string): Command {
  return providerFlags(command, json).addOption(subjectOption())
}

/** For a command that returns once the network has acknowledged what it wrote. */
export function writes(command: Command): Command {
  return command.addOption(timeoutOption())
}

export function homeOption(): Option {
  return new Option('--home <org>', "the subject's provider, if that is another member").argParser(filled)
}

export function sourceOption(): Option {
  return new Option('--source <text>', 'where the paper is kept').argParser(filled)
}

export function outsideOption(): Option {
  return new Option('--outside', 'allow a recipient that is not in the charter')
}

export function agentOption(): Option {
  return new Option('--as <file>', "sign as the agent whose file this is, in the organization's place").argParser(
    filled,
  )
}
