import { PtnError } from '@ptn/wrapper/public'
import type { ErrorRequestHandler } from 'express'
import { failurePage } from '../pages/failure.ts'
import type { Sessions } from './sessions.ts'

/** A request that is turned down, in words for the person who made it. */
export class Failure extends Error {
  readonly status: number
  readonly title: string

  constructor(status: number, title: string, advice: string) {
    super(advice)
    this.status = status
    this.title = title
  }
}

export function notFound(): never {
  throw new Failure(404, 'There is no such page', 'Check the address, or go back to the start.')
}

export function notSignedIn(): never {
  throw new Failure(401, 'You are not signed in', 'Go back to the start, and choose who you want to be.')
}

export function notForYou(): never {
  throw new Failure(403, 'This page is not for you', 'Go back to the start, and sign in as someone else.')
}

export function unconfirmed(): never {
  throw new Failure(503, 'The network did not answer', 'Nothing was changed. Try again in a moment.')
}

export function answerFailure(sessions: Sessions): ErrorRequestHandler {
  return (error, request, response, next) => {
    if (response.headersSent) return next(error)
    const { status, title, message } = error instanceof Failure ? error : explain(error)
    response.status(status).send(failurePage(sessions.userOf(request), title, message))
  }
}

function explain(error: Error & { status?: number }): Failure {
  if (error instanceof PtnError && (error.code === 'unconfirmed' || error.code === 'unreachable'))
    return new Failure(503, 'The network did not answer', 'Try again in a moment.')
  if (error instanceof PtnError && error.code === 'rate-limited')
    return new Failure(429, 'That was too many', error.message)
  // Express marks what it could not parse.
  if (error.status !== undefined && error.status < 500) {
    return new Failure(error.status, 'That request was not understood', 'Go back and try again.')
  }
  process.emitWarning(error)
  return new Failure(500, 'Something went wrong', 'No part of a record was shown. Try again in a moment.')
}
