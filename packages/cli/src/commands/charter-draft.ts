import { DEFAULT_TERMS, LIMITS, PtnError, parseDuration } from '@ptn/core'
import type { Command } from 'commander'
import { type Amendments, firstVersion, nextVersion, type Terms } from '../charter/amend.ts'
import { changesIn } from '../charter/changes.ts'
import { CharterFile } from '../charter/charter-file.ts'
import { fingerprintOf } from '../charter/fingerprint.ts'
import { printCharter } from '../charter/present.ts'
import { type Request, readRequest } from '../charter/request.ts'
import { type Source, viewFrom, withSource } from '../charter/source.ts'
import { duration, filled, repeated, wholeNumber } from '../options.ts'
import { print, tell } from '../output.ts'

const DAY_SECONDS = 86_400

export function addCharterFound(charter: Command): void {
  const command = charter
    .command('found')
    .summary('draft the first version, and so found a network')
    .description("Drafts the first version of a charter from the founders' requests, and prints the network's id.")
    .argument('<file>', 'the draft to write', filled)
    .requiredOption('--name <name>', "the network's name", filled)
    .requiredOption('--admit <request>', "a founder's request; repeat it for each", repeated)
    .option(
      '--copies <n>',
      'how many organizations keep each log; it never changes',
      wholeNumber(1, LIMITS.copies),
      DEFAULT_TERMS.copies,
    )
  withTerms(command)
    .addHelpText(
      'after',
      `
By default a majority of the stewards must sign, the floor is 6y, and nothing expires.

Example:
  ptn charter found charter-1.json --name "Riverside Health" \\
    --admit general.json --admit star.json --admit pharmacy.json`,
    )
    .action(async (path: string, flags: Terms & { admit: string[]; copies: number }) => {
      const file = CharterFile.draft(undefined, firstVersion(await readRequests(flags.admit), flags, Date.now()))
      await file.write(path, { create: true })
      print(file.network)
    })
}

export function addCharterDraft(charter: Command): void {
  const command = charter
    .command('draft')
    .summary('draft the next version')
    .description('Drafts the next version from the one in force, and prints what it changes.')
    .argument('<file>', 'the draft to write', filled)
  withSource(command)
    .optionsGroup('Members (each may be repeated):')
    .option('--admit <request>', 'add the organization, nodes, keys and stewards in a request', repeated)
    .option('--retire <node|org>', "have it hand its logs over; an organization's keys end too", repeated)
    .option('--finish-retiring <node|org>', 'end its part, once it has handed over, or if it is dead', repeated)
    .option('--eject <node>', 'put a node out at once', repeated)
    .option('--readmit <node>', 'let an ejected or retired node back in', repeated)
    .option('--revoke <key>', 'end a signing key; what it signed stays readable', repeated)
    .option('--remove-steward <name|key>', "end a steward's say", repeated)
    .optionsGroup('Terms:')
    .option('--overlap <duration>', 'keys that this draft ends stay valid for so long (default: not at all)', seconds)
    .option('--name <name>', "the network's name", filled)
  withTerms(command)
    .addHelpText(
      'after',
      `
A node is named by its id or the last 8 characters of that, an organization by its id or name.

Example, to rotate a key:
  ptn charter draft charter-2.json --network bafyrei… --gateway https://ptn.example \\
    --admit request.json --revoke did:key:z6Mk… --overlap 7d`,
    )
    .action(async (path: string, flags: Source & Amendments & { admit?: string[] }) => {
      const requests = await readRequests(flags.admit ?? [])
      const view = await viewFrom(flags)
      const file = CharterFile.draft(view, nextVersion(view, requests, flags, Date.now()))
      if (changesIn(file.charter, view.charter).length === 0) {
        throw new PtnError('invalid-input', `That changes nothing in version ${view.charter.version}. See --help.`)
      }
      await file.write(path, { create: true })
      printCharter(file)
    })
}

function withTerms(command: Command): Command {
  return command
    .option('--threshold <n>', 'how many stewards must sign a version', wholeNumber(1, 64))
    .option('--retention-floor <duration>', 'nothing is erased sooner; it can only rise', seconds)
    .option('--expiry <duration|never>', 'entries are erased at this age', (text) =>
      text === 'never' ? text : seconds(text),
    )
    .option('--entry-bytes <n>', 'the size of the largest entry', wholeNumber(1024, LIMITS.bodyBytes))
    .option('--entries-per-second <n>', 'how fast one organization may write', wholeNumber(1))
}

/** Years are rounded up to whole days, so that "6y" is six years whichever leap days fall in them. */
function seconds(text: string): number {
  const exact = parseDuration(duration('1s', '100y')(text)) / 1000
  return text.includes('y') ? Math.ceil(exact / DAY_SECONDS) * DAY_SECONDS : Math.ceil(exact)
}

async function readRequests(paths: readonly string[]): Promise<Request[]> {
  const requests = await Promise.all(paths.map(readRequest))
  for (const request of requests) tell(`Compare by phone with ${request.organization.name}: ${fingerprintOf(request)}`)
  return requests
}
