// The two sides of research access. An organization is named by its id or its name in the charter.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Fault, ResearchData, Voucher } from '@ptn/consent/research'
import type { Agent } from '../access.ts'

type SubjectId = string | number

export interface PlatformOptions {
  /** The fields that a subject's data can have. */
  fields: (string | { name: string; label?: string | undefined })[]
  /** The members that may ask for subjects. */
  centres: string[]
  /** A subject's data, from the platform's own store. Properties that are not among `fields` are ignored. */
  load(subject: string): object | null | undefined | Promise<object | null | undefined>
  /** Replaces a subject's data in that store. Any other change to it counts as tampering. */
  save(subject: string, data: ResearchData): unknown
  limits?: Partial<PlatformLimits> | undefined
}

export interface PlatformLimits {
  /** New subjects without an account, in one process: 200 by default, and 20 from one address. */
  enrolmentsPerHour: number
  enrolmentsPerAddressPerHour: number
  /** For each centre: 10 and 1,000 by default. */
  drawsPerDay: number
  drawnPerDay: number
}

export interface Platform {
  /** For node:http, or as Express middleware. People enrol at `enrol` below it, and answer at `wallet`. */
  handler(request: IncomingMessage, response: ServerResponse, next?: (error?: unknown) => void): Promise<void>

  /** Records that one of the provider's own subjects has opted in, on paper or while signed in. Returns the consent. */
  enrol(optIn: {
    subject: SubjectId
    method?: 'paper' | 'session' | undefined
    source?: string | undefined
  }): Promise<{ id: string }>

  /**
   * Registers the hashes of a subject's data, on the platform's word alone, and then saves it. Refused for a subject who
   * has signed an upload. Like `enrol`, it needs the network, and rejects with `unconfirmed` without it.
   */
  register(update: { subject: SubjectId; data: object; agent: Agent }): Promise<{ version: number }>
}

export interface CentreOptions {
  platform: string
  /** Where the platform's handler is. */
  url: string | URL
}

export interface Study {
  /** Nobody is drawn twice under one title. */
  title: string
  text?: string | undefined
  fields: string[]
  /** The longest that an approval may last. */
  days: number
}

export interface ResearchRequest {
  pseudonym: string
  /** The study's title. */
  study: string
  askedAt: string
  status: 'pending' | 'approved' | 'declined' | 'withdrawn' | 'expired'
  /** What the subject has approved, until when, and the consent's id. */
  fields: string[]
  expires: string | null
  consent: string | null
}

export interface Reading {
  pseudonym: string
  /** `unconfirmed` if the platform or the network did not answer. */
  status: 'verified' | 'tampered' | 'refused' | 'unconfirmed'
  /** Only the fields that match their hashes. */
  data: ResearchData
  faults: Fault[]
  /** Approved, and not served, as when the subject has restricted a field. */
  withheld: string[]
  /** Whose word the hashes are. Null if nothing was served. */
  vouchedBy: Voucher | null
  /** Why nothing was served. */
  reason: string | null
}

export interface Centre {
  /** Has the platform draw `count` subjects and ask each. There are fewer if the registry has no more. */
  ask(request: Study & { count: number; agent: Agent }): Promise<ResearchRequest[]>

  /** Every request to this platform's subjects, and how it stands. */
  requests(): Promise<ResearchRequest[]>

  /** Fetches and checks the data of these subjects or, by default, of all whose approval is in force. */
  read(request: { agent: Agent; pseudonyms?: string[] | undefined }): Promise<Reading[]>
}

export type { Fault, ResearchData, Voucher }
