import type { Command } from 'commander'
import { print, printJson } from '../../output.ts'
import { type PlaceFlags, tellBehind, withOwnServer, withPlaceFlags } from './flags.ts'

export function addPurge(group: Command): void {
  const command = group
    .command('purge')
    .summary("remove a table's rows from every copy of a collection")
    .description('Any member may. What each has had of a subject still counts against later releases.')
  withPlaceFlags(command).option('--json', 'print {behind}').action(purge)
}

async function purge({ provider, table, collection, serialiser, json }: PlaceFlags): Promise<void> {
  const reply = await withOwnServer(provider, 'exchange', (call) => call('purge', { table, collection, serialiser }))
  if (json) printJson(reply)
  else print(`Purged ${table} from collection ${collection}.`)
  tellBehind(reply.behind)
}
