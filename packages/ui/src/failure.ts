import type { Texts } from './language.ts'

/** Something that went wrong, and that we have words for. */
export class Failure extends Error {
  readonly kind: keyof Texts['failures']

  constructor(kind: Failure['kind'], detail: string = kind) {
    super(detail)
    this.kind = kind
  }
}

export function kindOf(error: unknown): Failure['kind'] {
  return error instanceof Failure ? error.kind : 'failed'
}
