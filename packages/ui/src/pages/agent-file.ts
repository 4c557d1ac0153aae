// An agent's file lives as long as the page does, and longer only if its owner says so.
import { type AgentFile, agentFileSchema, keyOf, mandatesOf, openInstrument, personOf } from '@ptn/consent'
import { fromHex, type Membership, PtnError, parse } from '@ptn/core'
import { base64url } from 'multiformats/bases/base64'
import { Mistake } from '../consent/controls.ts'
import { Failure } from '../failure.ts'
import { spoken } from '../language.ts'
import { store, stored } from '../storage.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { site } from './shell.ts'

const KEY = `agent:${site.network}`
const MAX_FILE_BYTES = 4_000_000

const words = spoken(AGENT_TABLE)

let unkept: AgentFile | undefined

function parseAgent(value: unknown): AgentFile {
  const agent = parse(agentFileSchema, value, 'The agent file', 'invalid-input')
  if (agent.network !== site.network) throw new Mistake(words().otherNetwork)
  // Throws for a damaged delegation, which would otherwise break the page later.
  mandatesOf(agent)
  return agent
}

function orMistake<T>(sentence: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof Mistake || (error instanceof PtnError && error.code === 'unsupported-version')
      ? error
      : new Mistake(sentence)
  }
}

function keptAgent(): AgentFile | undefined {
  try {
    return parseAgent(stored(KEY))
  } catch {
    return undefined
  }
}

export function currentAgent(): AgentFile | undefined {
  return unkept ?? keptAgent()
}

export function isAgentKept(): boolean {
  return !unkept && keptAgent() !== undefined
}

/** A kept file is replaced, unless the new one `isPassing`. Undefined removes the current one. */
export function setAgent(agent: AgentFile | undefined, { isPassing = false } = {}): void {
  unkept = !isPassing && isAgentKept() && store(KEY, agent ?? null) ? undefined : agent
}

export function keepAgent(isWanted: boolean): void {
  const [agent, other] = [currentAgent(), keptAgent()]
  if (other && other.seed !== agent?.seed) throw new Mistake(words().anotherKept)
  if (!store(KEY, isWanted ? agent : null)) throw new Failure('noStorage')
  unkept = isWanted ? undefined : agent
}

export function publicKeyOf({ network, seed }: AgentFile): string {
  return keyOf(personOf(network, fromHex(seed)))
}

/** Undefined for a link that holds none. */
export function agentIn(link: string): AgentFile | undefined {
  const packed = /#agent=(.*?)=*$/.exec(link)?.[1]
  if (packed === undefined) return undefined
  return orMistake(words().badLink, () =>
    parseAgent(JSON.parse(new TextDecoder().decode(base64url.baseDecode(packed)))),
  )
}

async function jsonIn(file: File, sentence: string): Promise<unknown> {
  if (file.size > MAX_FILE_BYTES) throw new Mistake(words().tooLarge)
  const bytes = new Uint8Array(await file.arrayBuffer())
  // Windows PowerShell redirects a command's output as UTF-16.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  return orMistake(sentence, () => JSON.parse(new TextDecoder(encoding).decode(bytes)))
}

export async function readAgent(file: File): Promise<AgentFile> {
  const value = await jsonIn(file, words().notAnAgent)
  return orMistake(words().notAnAgent, () => parseAgent(value))
}

/** From a file with `delegations`, as an organization or another agent makes it. */
export async function withDelegations(agent: AgentFile, file: File, members: Membership): Promise<AgentFile> {
  const { notDelegations, notYours } = words()
  const { delegations: given } = Object(await jsonIn(file, notDelegations))
  const { delegations: added } = orMistake(notDelegations, () => parseAgent({ ...agent, delegations: given }))
  const opened = await Promise.all(added.map((signed) => openInstrument(signed, members)))
  const delegations = [...new Map([...agent.delegations, ...added].map((each) => [each.text, each])).values()]
  const next = parseAgent({ ...agent, delegations })
  if (!mandatesOf(next).some(({ chain }) => opened.some(({ id }) => id === chain[0]?.id))) throw new Mistake(notYours)
  return next
}
