// What an agent does with its own file. None of it needs the network.
import { type AgentFile, agentFileSchema, mandatesOf, newAgent, peekInstrument } from '@ptn/consent'
import { PtnError, parse } from '@ptn/core'
import { writeJson } from '@ptn/host'
import type { Command } from 'commander'
import { advise } from '../../advise.ts'
import { filled, networkOption } from '../../options.ts'
import { print, printJson, printTable } from '../../output.ts'
import { publicKeyOf, readAgentFile, readDelegationFile } from './agent-file.ts'
import { listed, printTables, untilIn } from './words.ts'

export function addAgentInit(agent: Command): void {
  agent
    .command('init')
    .summary("make an agent's secret file")
    .description("Makes an agent's secret file, and prints the public key to give to whoever authorises them.")
    .argument('<file>', 'the file to make', filled)
    .requiredOption('--name <name>', "the agent's name", filled)
    .addOption(networkOption().makeOptionMandatory())
    .action(async (path: string, { name, network }: { name: string; network: string }) => {
      const file = newAgent(network, name)
      await writeJson(path, file, { create: true, secret: true })
      print(publicKeyOf(file))
    })
}

export function addAgentAdd(agent: Command): void {
  agent
    .command('add')
    .summary("add a delegation to an agent's file")
    .description("Adds a delegation to an agent's file. The key, and the delegations that are there, stay.")
    .argument('<file>', "the agent's file", filled)
    .argument('<delegation>', 'a file from "ptn consent agent authorise"', filled)
    .action(async (path: string, given: string) => {
      const file = await readAgentFile(path).catch(advise('invalid-input', "The agent's own file comes first."))
      const chain = await readDelegationFile(given, file.network)
      const [own] = chain.map((signed) => peekInstrument(signed, file.network))
      if (own?.type !== 'delegation' || own.holder.key !== publicKeyOf(file))
        throw new PtnError('refused', `${given} is for another key than that of ${file.name}, ${publicKeyOf(file)}.`)
      if (mandatesOf({ ...file, delegations: chain }).every((mandate) => mandate.chain[0]?.id !== own.id))
        throw new PtnError('refused', `${given} has expired, or does not go back to an organization.`)
      const fresh = chain.filter(({ text }) => !file.delegations.some((held) => held.text === text))
      const updated = { ...file, delegations: [...file.delegations, ...fresh] }
      await writeJson(path, parse(agentFileSchema, updated, `With that, ${path}`, 'too-large'), { secret: true })
      show(updated)
    })
}

export function addAgentShow(agent: Command): void {
  agent
    .command('show')
    .summary("show an agent's public key and delegations")
    .description("Shows an agent's public key and unexpired delegations. The file cannot tell of a dismissal.")
    .argument('<file>', "the agent's file", filled)
    .option('--json', 'print {name, key, network, delegations}')
    .action(async (path: string, { json }: { json?: boolean }) => show(await readAgentFile(path), json))
}

function show(file: AgentFile, json = false): void {
  const { name, network } = file
  const delegations = mandatesOf(file)
    .flatMap(({ chain }) => chain.slice(0, 1))
    .map(({ id, root, powers, purposes, fields, expires }) => ({ id, root, powers, purposes, fields, expires }))
  if (json) {
    printJson({ name, key: publicKeyOf(file), network, delegations })
    return
  }
  printTable([
    ['Agent', name],
    ['Key', publicKeyOf(file)],
  ])
  printTables([
    ['DELEGATION', 'FOR', 'POWERS', 'PURPOSES', 'FIELDS', 'UNTIL'],
    ...delegations.map(({ id, root, powers, purposes, fields, expires }) => [
      ...[id, root, listed(powers)],
      ...[listed(purposes), listed(fields), untilIn(expires)],
    ]),
  ])
}
