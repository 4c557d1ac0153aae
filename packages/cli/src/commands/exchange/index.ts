import type { Command } from 'commander'

export const EXCHANGE_COMMANDS: ((group: Command) => void)[] = []
