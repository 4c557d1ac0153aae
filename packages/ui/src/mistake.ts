import type { Child } from './dom.ts'

/** Something that the person has to put right, in their own language. */
export class Mistake extends Error {
  readonly sentence: Child

  constructor(sentence: Child) {
    super('The form is not filled in as it must be.')
    this.sentence = sentence
  }
}
