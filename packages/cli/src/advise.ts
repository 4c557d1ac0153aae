import { hasCode, messageOf, PtnError } from '@ptn/core'

/** For `catch`: adds what to change on the command line to the library's error of that code. */
export function advise(code: PtnError['code'], advice: string): (error: unknown) => never {
  return (error) => {
    throw hasCode(error, code) ? new PtnError(code, `${messageOf(error)} ${advice}`, { cause: error }) : error
  }
}
