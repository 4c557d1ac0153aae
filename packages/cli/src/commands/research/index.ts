import type { Command } from 'commander'

export const RESEARCH_COMMANDS: ((group: Command) => void)[] = []
