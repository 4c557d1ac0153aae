import { createSigner, signingDid, systemEnvironment } from '@ptn/core'
import { writeKey } from '@ptn/host'
import type { Command } from 'commander'
import { filled } from '../options.ts'
import { print } from '../output.ts'

export function addStewardInit(steward: Command): void {
  steward
    .command('init')
    .summary("make a steward's key")
    .description("Makes a steward's key, and prints its public half. The file stays with the steward.")
    .argument('<file>', 'where to keep the key; it must not exist yet', filled)
    .addHelpText('after', '\nNext: name the steward in a request, with "ptn organization request --steward".')
    .action(async (file: string) => {
      const seed = systemEnvironment.randomBytes(32)
      await writeKey(file, 'steward', seed)
      print(signingDid.encode(createSigner(seed).publicKey))
    })
}
