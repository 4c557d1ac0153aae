import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { type AccessNotice, PtnError } from '@ptn/wrapper/public'
import type { Item, ServedItem } from '../people.ts'
import type { Summary } from '../summary.ts'

/** Another provider's item. `origin` is as secret as the item, and never leaves the server. */
export interface Copy {
  item: ServedItem
  origin: string
}

export type Message = Pick<AccessNotice, 'time' | 'agent' | 'purpose' | 'breakGlass' | 'outcome'>

/** What has come to a provider about one patient since the demo first started. */
export interface PatientFile {
  added: readonly Item[]
  /** Resources. */
  sensitive: readonly string[]
  copies: readonly Copy[]
  /** Newest first. */
  messages: readonly Message[]
  /** What was fetched under the patient's consent. */
  summary?: Summary | undefined
  /** What the patient offers to research. */
  research?: Record<string, unknown>
}

const EMPTY: PatientFile = { added: [], sensitive: [], copies: [], messages: [] }

/** One provider's database: a JSON file. */
export class Store {
  readonly #path: string
  #bySubject: ReadonlyMap<string, PatientFile>

  constructor(path: string) {
    this.#path = path
    try {
      this.#bySubject = new Map(existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [])
    } catch (cause) {
      throw new PtnError('bad-folder', `Cannot read ${path}. Remove it, or choose another folder.`, { cause })
    }
  }

  get subjects(): string[] {
    return [...this.#bySubject.keys()]
  }

  of(subject: string): PatientFile {
    return this.#bySubject.get(subject) ?? EMPTY
  }

  /** Synchronous, so that two requests cannot undo each other. A crash leaves the old file or the new one. */
  update(subject: string, change: (file: PatientFile) => Partial<PatientFile>): void {
    const file = this.of(subject)
    const changed = new Map(this.#bySubject).set(subject, { ...file, ...change(file) })
    writeFileSync(`${this.#path}.new`, JSON.stringify([...changed]), { mode: 0o600, flush: true })
    renameSync(`${this.#path}.new`, this.#path)
    this.#bySubject = changed
  }
}
