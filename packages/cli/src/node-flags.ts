import { resolve } from 'node:path'
import { type Command, Option } from 'commander'
import { filled, list, port, reconcileOption, wholeNumber } from './options.ts'

/** A flag and an environment variable for each setting of node.json, under the same name. */
export function withNodeFlags(command: Command): Command {
  const path = (text: string): string => resolve(filled(text))
  const options = [
    new Option('--listen <multiaddr>', 'where peers connect, such as /ip4/0.0.0.0/tcp/7401').argParser(list),
    new Option('--announce <multiaddr>', 'the address to give peers, if it is not the one listened on').argParser(list),
    new Option('--bootstrap <multiaddr>', 'any other node of the network').argParser(list),
    new Option('--host <address>', "the gateway's address").argParser(filled),
    new Option('--port <port>', "the gateway's port").argParser(port),
    new Option('--tls-cert <file>', "the gateway's certificate chain, as PEM").argParser(path),
    new Option('--tls-key <file>', "the certificate's key, as PEM").argParser(path),
    new Option('--trust-proxy <address>', 'a proxy whose X-Forwarded-For names the caller').argParser(list),
    reconcileOption(),
    new Option('--requests-per-second <n>', "the gateway's limit for one caller").argParser(wholeNumber(1)),
    new Option('--min-free-mb <n>', 'refuse writes when the disk has less room').argParser(wholeNumber(0)),
    new Option('--cache-mb <n>', 'how much of the store to keep mapped in memory').argParser(wholeNumber(64)),
    new Option('--log-level <level>', 'the least severe message to log').choices([
      'debug',
      'info',
      'warn',
      'error',
      'silent',
    ]),
  ]
  for (const option of options) command.addOption(option.env(`PTN_${option.name().toUpperCase().replaceAll('-', '_')}`))
  return command
}
