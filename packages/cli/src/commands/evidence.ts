import { PtnError } from '@ptn/core'
import type { Command } from 'commander'
import { findNode } from '../charter/amend.ts'
import { type Source, viewFrom, withSource } from '../charter/source.ts'
import { sentenceOn, verifyEvidenceFile, writeEvidenceFile } from '../evidence-file.ts'
import { filled, networkOption } from '../options.ts'
import { EXIT, print, printJson, tell } from '../output.ts'

export function addEvidence(program: Command): void {
  const command = program
    .command('evidence')
    .summary('export the evidence behind ejections')
    .description('Writes the evidence behind ejections to a file that anyone can check offline with "ptn verify".')
    .argument('<file>', 'the file to write', filled)
  withSource(command, 'take the evidence from this gateway')
    .option('--node <id>', 'against this node only; the last 8 characters of its id will do', filled)
    .action(async (path: string, flags: Source & { node?: string }) => {
      const view = await viewFrom(flags)
      const accused = flags.node && findNode(view.charter, flags.node).id
      const ejections = view.ejections.filter(({ finding }) => !accused || finding.node === accused)
      if (ejections.length === 0) {
        const subject = accused ? `Node ${accused} was never` : 'No node was ever'
        throw new PtnError('not-found', `${subject} ejected on evidence, so there is nothing to export.`)
      }
      await writeEvidenceFile(path, view, ejections)
      print(...ejections.map(({ finding }) => sentenceOn(finding, view.members.operatorOf(finding.node).name)))
    })
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .summary('check exported evidence, offline')
    .description("Checks a file of evidence and the charter's history in it, and prints what it proves.")
    .argument('<file>', 'a file from "ptn evidence", or from the Audit dialog', filled)
    .addOption(networkOption())
    .option('--json', 'print {valid, network, networkName, proofs: [{kind, statement, …}], problems}')
    .addHelpText('after', '\nExit code 0 means that every exhibit in the file holds, and 1 that one does not.')
    .action(async (path: string, { network: pinned, json }: { network?: string; json?: boolean }) => {
      const verdict = await verifyEvidenceFile(path, pinned)
      const { network, networkName, proofs, problems } = verdict
      const valid = problems.length === 0
      if (json) printJson({ valid, ...verdict })
      else print(`Network ${network} (${networkName})`, ...proofs.map(({ statement }) => `Proven: ${statement}`))
      for (const problem of problems) tell(`ptn: ${problem}`)
      if (valid && !pinned)
        tell('Anyone can found a network under any name. Compare its id, or give it with --network.')
      process.exitCode = valid ? EXIT.done : EXIT.failed
    })
}
