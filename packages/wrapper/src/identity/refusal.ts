import { messageOf, PtnError } from '@ptn/core'

export function refusal(message: string): PtnError {
  return new PtnError('unauthenticated', message)
}

/** Makes text that a stranger may have chosen fit for a one-line message. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, '?').slice(0, 160)
}

/** Turns a library's error into a refusal. That error is not kept as the cause: it holds tokens and claims. */
export async function checking<T>(what: string, check: () => T | Promise<T>): Promise<T> {
  try {
    return await check()
  } catch (error) {
    throw error instanceof PtnError ? error : refusal(`${what} is not valid: ${printable(messageOf(error))}.`)
  }
}
