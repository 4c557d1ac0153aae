// An agent's file lives as long as the page does, and longer only if its owner says so.
import { type AgentFile, agentFileSchema, keyOf, mandatesOf, openInstrument, personOf } from '@ptn/consent'
import { fromHex, type Membership, parse } from '@ptn/core'
import { base64url } from 'multiformats/bases/base64'
import { keepKeyFile, orMistake, readKeyFile, storageWarning } from '../key-files.ts'
import { spoken } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { stored } from '../storage.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { site } from './shell.ts'

const KEY = `agent:${site.network}`

const words = spoken(AGENT_TABLE)

let unkept: AgentFile | undefined

function parseAgent(value: unknown): AgentFile {
  const agent = parse(agentFileSchema, value, 'The agent file', 'invalid-input')
  if (agent.network !== site.network) throw new Mistake(words().otherNetwork)
  // Throws for a damaged delegation, which would otherwise break the page later.
  mandatesOf(agent)
  return agent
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

/** A kept file is replaced, unless the new one `isPassing`. */
export function setAgent(agent: AgentFile, { isPassing = false } = {}): void {
  unkept = !isPassing && isAgentKept() && !keepKeyFile(KEY, agent, parseAgent) ? undefined : agent
}

/** Whether its key is in this browser's storage, even if this copy came in a link. */
export function isAgentStored(): boolean {
  const kept = keptAgent()
  return kept !== undefined && kept.seed === currentAgent()?.seed
}

export function agentWarning(): string | undefined {
  return storageWarning(KEY, parseAgent, unkept !== undefined)
}

export function removeAgent(): void {
  const mistake = isAgentStored() && keepKeyFile(KEY, null, parseAgent)
  if (mistake) throw mistake
  unkept = undefined
}

export function keepAgent(isWanted: boolean): void {
  const [agent, other] = [currentAgent(), keptAgent()]
  if (other && other.seed !== agent?.seed) throw new Mistake(words().anotherKept)
  const mistake = keepKeyFile(KEY, isWanted ? agent : null, parseAgent)
  if (mistake) throw mistake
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

export function readAgent(file: File): Promise<AgentFile> {
  return readKeyFile(file, words().notAnAgent, parseAgent)
}

/** From a file with `delegations`, as an organization or another agent makes it. */
export async function withDelegations(agent: AgentFile, file: File, members: Membership): Promise<AgentFile> {
  const { notDelegations, notYours } = words()
  const { delegations: added } = await readKeyFile(file, notDelegations, (value) => {
    const { format = agent.format, delegations } = Object(value)
    return parseAgent({ ...agent, format, delegations })
  })
  const opened = await Promise.all(added.map((signed) => openInstrument(signed, members)))
  const delegations = [...new Map([...agent.delegations, ...added].map((each) => [each.text, each])).values()]
  const next = parseAgent({ ...agent, delegations })
  if (!mandatesOf(next).some(({ chain }) => opened.some(({ id }) => id === chain[0]?.id))) throw new Mistake(notYours)
  return next
}
