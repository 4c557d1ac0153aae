import { type Reply, textReply } from '../reply.ts'

/** Why a route that requires a consent sends no data. The message goes to the caller, and into the entry. */
export class Denial extends Error {
  readonly status: 400 | 403 | 405 | 500 | 503

  constructor(status: Denial['status'], message: string) {
    super(message)
    this.status = status
  }

  get reply(): Reply {
    const { status, message } = this
    return textReply(status, message, status === 503 ? { 'retry-after': '5' } : status === 405 ? { allow: 'GET' } : {})
  }
}
