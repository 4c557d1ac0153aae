import type { Command } from 'commander'
import { addPreview } from './preview.ts'

export const EXCHANGE_COMMANDS: ((group: Command) => void)[] = [addPreview]
