import { reportOn } from '@ptn/node/status'
import type { Command } from 'commander'
import { fetchStatus } from '../fetch-status.ts'
import { print, printJson, printTable } from '../output.ts'

export function addNodeStatus(node: Command): void {
  node
    .command('status')
    .summary("show a node's entries, peers and health")
    .description("Asks a node's gateway how the node is doing.")
    .argument('<gateway>', "the gateway's URL, such as http://127.0.0.1:7400")
    .option('--json', 'print {id, entries, catchingUp, peers, ejected, …}')
    .action(async (gateway: string, { json }: { json?: boolean }) => {
      const status = await fetchStatus(gateway)
      if (json) return printJson(status)
      const { sentence, facts, tables } = reportOn(status)
      print(`${status.organization}: ${sentence}`, '')
      printTable(facts)
      for (const { title, heads, rows } of tables.filter(({ rows }) => rows.length > 0)) {
        print('', title)
        printTable([heads.map((head) => head.toUpperCase()), ...rows])
      }
    })
}
