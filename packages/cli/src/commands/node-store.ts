import type { Command } from 'commander'
import { filled } from '../options.ts'
import { EXIT, plural, print, printJson, tell } from '../output.ts'

interface Flags {
  json?: boolean
}

const entriesIn = ({ entries }: { entries: number }): string => plural(entries, 'entry', 'entries')

export function addNodeBackup(node: Command): void {
  node
    .command('backup')
    .summary("copy a node's store to a file")
    .description("Writes a node's store, as it is at one moment, to a new file. The node may be running.")
    .argument('<dir>', "the node's folder", filled)
    .argument('<file>', 'the backup to write', filled)
    .option('--json', 'print {node, time, entries}')
    .addHelpText(
      'after',
      '\nThe count includes the entries that index and unlock the logs.\nThe file holds no key. Keep a copy of node.key and node.json too: a restore needs both.',
    )
    .action(async (dir: string, file: string, { json }: Flags) => {
      const { backUp, readNodeFolder } = await import('@ptn/node')
      const backup = await backUp(await readNodeFolder(dir), file)
      if (json) printJson(backup)
      else print(`Saved ${entriesIn(backup)} in ${file}.`)
    })
}

export function addNodeRestore(node: Command): void {
  node
    .command('restore')
    .summary("replace a stopped node's store with a backup")
    .description('Puts a backup in the place of the store, which is kept. At its next start the node fetches the rest.')
    .argument('<dir>', "the node's folder", filled)
    .argument('<file>', 'a backup of this node', filled)
    .option('--json', 'print {node, time, entries, replaced}')
    .action(async (dir: string, file: string, { json }: Flags) => {
      const { readNodeFolder, restore } = await import('@ptn/node')
      const restored = await restore(await readNodeFolder(dir), file)
      if (json) return printJson(restored)
      print(`Restored ${entriesIn(restored)}, as of ${restored.time}.`)
      if (restored.replaced) tell(`The former store is in ${restored.replaced}. Delete it once the node has caught up.`)
    })
}

export function addNodeCheck(node: Command): void {
  node
    .command('check')
    .summary("check a stopped node's store")
    .description('Reads the whole store, and verifies every entry, signature and checksum. It changes nothing.')
    .argument('<dir>', "the node's folder", filled)
    .option('--json', 'print {sound, entries, problems}')
    .addHelpText('after', '\nExit code 1 means damage. What the store lacks altogether, only its peers can tell.')
    .action(async (dir: string, { json }: Flags) => {
      const { checkStore, readNodeFolder } = await import('@ptn/node')
      const check = await checkStore(await readNodeFolder(dir))
      const sound = check.problems.length === 0
      if (json) printJson({ sound, ...check })
      else print(`Checked ${entriesIn(check)}. The store is ${sound ? 'sound' : 'damaged'}.`, ...check.problems)
      if (sound) return
      tell('ptn: Start the node, and it repairs itself from its peers. Or restore a backup first.')
      process.exitCode = EXIT.failed
    })
}
