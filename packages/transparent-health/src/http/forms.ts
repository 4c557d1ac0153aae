import type { Request } from 'express'
import { Failure } from './failures.ts'

export const MAX_SHORT_TEXT = 100
export const MAX_LONG_TEXT = 500

export function textField(request: Request, name: string, maxLength: number): string {
  const given: unknown = request.body?.[name]
  // A browser counts a line break as one character, and sends two.
  const text = typeof given === 'string' ? given.replaceAll('\r\n', '\n').trim() : ''
  if (text !== '' && text.length <= maxLength) return text
  throw new Failure(400, `The ${name} is missing or too long`, `Go back, and write 1 to ${maxLength} characters.`)
}

/** The choice whose key the form names. */
export function choiceField<T>(request: Request, name: string, choices: readonly T[], keyOf: (choice: T) => string): T {
  const chosen = choices.find((choice) => keyOf(choice) === request.body?.[name])
  if (chosen !== undefined) return chosen
  throw new Failure(400, `There is no such ${name}`, 'Go back, and choose from the list.')
}
