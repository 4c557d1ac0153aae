import { createSigner, PtnError, type Steward, signingDid } from '@ptn/core'
import { readKey } from '@ptn/host'
import { readProviderSettings, readSigningDids } from '@ptn/wrapper'
import { type Command, InvalidArgumentError } from 'commander'
import { describeRequest, type Request, writeRequest } from '../charter/request.ts'
import { country, filled, repeated } from '../options.ts'
import { createOrganizationFolder, type Details, idFromName, readOrganizationFolder } from '../organization-folder.ts'
import { print, printTable } from '../output.ts'

interface RequestFlags {
  node?: string[]
  provider?: string[]
  steward?: Steward[]
}

export function addOrganizationInit(organization: Command): void {
  organization
    .command('init')
    .summary("make an organization's folder")
    .description("Makes an organization's folder, with its details and its encryption key, and prints its id.")
    .argument('<dir>', 'the folder to make', filled)
    .requiredOption('--name <name>', 'the name that subjects see in an audit', filled)
    .option('--id <id>', 'lower-case letters, digits and hyphens; it never changes (default: from the name)', filled)
    .option('--address <text>', 'its postal address')
    .option('--contact <text>', 'where a subject can ask about an entry')
    .option('--country <code>', 'where it keeps data, such as DE, for consents that are limited to countries', country)
    .action(async (dir: string, { name, id, ...given }: Partial<Details> & { name: string }) => {
      const details = { id: id ?? idFromName(name), name, address: '', contact: '', ...given }
      if (!details.id) throw new PtnError('invalid-input', 'No id can be made from that name. Give one with --id.')
      print((await createOrganizationFolder(dir, details)).id)
    })
}

export function addOrganizationRequest(organization: Command): void {
  organization
    .command('request')
    .summary('ask to join, or to add a node, a key or a steward')
    .description('Writes a request for the stewards. It holds public keys only. Read its fingerprint to them by phone.')
    .argument('<dir>', "the organization's folder", filled)
    .argument('<file>', 'the request to write', filled)
    .option('--node <dir|id>', 'a node that the organization runs', repeated)
    .option('--provider <dir|key>', "a provider's newest signing key", repeated)
    .option('--steward <name=file|key>', 'a steward whom the organization proposes', stewards)
    .addHelpText(
      'after',
      `
Each flag may be repeated. For what lies on another machine, give what its "init" printed.

Example:
  ptn organization request org request.json --node 12D3KooW… --provider app \\
    --steward "Ada Okafor=did:key:z6Mk…"`,
    )
    .action(async (dir: string, file: string, { node = [], provider = [], steward = [] }: RequestFlags) => {
      const profile = await readOrganizationFolder(dir)
      const request: Request = {
        format: 1,
        type: 'request',
        organization: profile,
        nodes: await Promise.all(node.map(nodeIdOf)),
        signingKeys: await Promise.all(provider.map((given) => signingKeyOf(given, profile.id))),
        stewards: await Promise.all(steward.map(async ({ name, key }) => ({ name, key: await stewardKeyOf(key) }))),
      }
      await writeRequest(file, request)
      printTable(describeRequest(request))
    })
}

function stewards(text: string, earlier: Steward[] = []): Steward[] {
  const [, name, key] = /^\s*([^=]+?)\s*=\s*(.+)$/.exec(text) ?? []
  if (name && key) return [...earlier, { name, key }]
  throw new InvalidArgumentError('It must be a name, "=", and a key or its file: "Ada Okafor=steward.key".')
}

// A public key that was mistyped is passed on, to be refused as such and not as a missing file.

async function nodeIdOf(given: string): Promise<string> {
  if (/^12D3Koo\w+$/.test(given)) return given
  const { readNodeFolder } = await import('@ptn/node')
  return (await readNodeFolder(given)).id
}

async function signingKeyOf(given: string, organization: string): Promise<string> {
  if (given.startsWith('did:key:')) return given
  const owner = (await readProviderSettings(given)).organization
  if (owner !== organization)
    throw new PtnError('invalid-input', `The provider in ${given} was made for ${owner}, not for ${organization}.`)
  return (await readSigningDids(given))[0] as string
}

async function stewardKeyOf(given: string): Promise<string> {
  if (given.startsWith('did:key:')) return given
  return signingDid.encode(createSigner(await readKey(given, 'steward')).publicKey)
}
