/** An answer that the proxy gives in place of the upstream's. The message never quotes a request or a response. */
export class Refusal extends Error {
  override readonly name: string = 'Refusal'
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}
