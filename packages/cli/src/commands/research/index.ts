import type { Command } from 'commander'
import { addResearchAsk, addResearchRequests } from './ask.ts'
import { addResearchRegister, addResearchServe } from './platform.ts'
import { addResearchRead } from './read.ts'

export const RESEARCH_COMMANDS: ((group: Command) => void)[] = [
  addResearchServe,
  addResearchRegister,
  addResearchAsk,
  addResearchRequests,
  addResearchRead,
]
