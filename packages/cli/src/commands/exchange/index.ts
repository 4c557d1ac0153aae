import type { Command } from 'commander'
import { addConstrain } from './constrain.ts'
import { addDefine } from './define.ts'
import { addPreview } from './preview.ts'
import { addPublish } from './publish.ts'
import { addPurge } from './purge.ts'
import { addQuery } from './query.ts'
import { addServe } from './serve.ts'

export const EXCHANGE_COMMANDS: ((group: Command) => void)[] = [
  addPreview,
  addDefine,
  addConstrain,
  addServe,
  addPublish,
  addQuery,
  addPurge,
]
