import { type Command, Option } from 'commander'
import { filled } from '../../options.ts'
import { withReadFlags } from '../../read-flags.ts'

export function tableOption(): Option {
  return new Option('--table <name>', "the table's name").argParser(filled).makeOptionMandatory()
}

export function withFileFlags(command: Command): Command {
  command.option('--subject-column <name>', "the column of the rows that holds the subject's id", filled, 'subject')
  return withReadFlags(command, ['encoding'])
}
