import type { Command } from 'commander'

export const CONSENT_COMMANDS: ((group: Command) => void)[] = []
