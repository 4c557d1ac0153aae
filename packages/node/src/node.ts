import { parseDuration, systemEnvironment } from '@ptn/core'
import { type HeldDatabase, writeView } from '@ptn/host'
import { destination, pino } from 'pino'
import { openHatch } from './backup/hatch.ts'
import { Caretaker } from './caretaker.ts'
import { createEngine, type Engine } from './engine.ts'
import { type NodeFolder, readHead, readNodeFolder, readNodeView } from './folder.ts'
import { gatewayApp } from './gateway/routes.ts'
import { serveGateway } from './gateway/server.ts'
import type { Logger } from './logger.ts'
import { AddressBook } from './p2p/address-book.ts'
import { Libp2pTransport } from './p2p/transport.ts'
import { override, type SettingOverrides } from './settings.ts'
import { type NodeStatus, statusOf } from './status.ts'
import { holdStoreFiles, isBrokenDatabase, salvage } from './store/files.ts'
import { isDiskFull, releaseReserve } from './store/reserve.ts'

export interface RunningNode {
  id: string
  gateway: string
  engine: Engine
  transport: Libp2pTransport
  status(): NodeStatus
  stop(): Promise<void>
}

type Undo = () => Promise<unknown>

export async function startNode(path: string, overrides: SettingOverrides = {}): Promise<RunningNode> {
  const stored = await readNodeFolder(path)
  const folder = { ...stored, settings: override(stored.settings, overrides) }
  const undo: Undo[] = []
  let stopping: Promise<void> | undefined
  const stop = (): Promise<void> =>
    (stopping ??= (async (): Promise<void> => {
      for (const step of undo.reverse()) await step()
    })())
  try {
    return { ...(await assemble(folder, undo)), stop }
  } catch (error) {
    await stop()
    throw error
  }
}

function createLogger({ id, settings }: NodeFolder): Logger {
  const output = destination({ fd: process.stderr.fd, sync: true, maxLength: 2 ** 20 })
  // A full disk under the log file must not take the node down with it.
  output.on('error', () => {})
  const formatters = { level: (level: string): object => ({ level }) }
  return pino(
    { level: settings.logLevel, base: { node: id }, timestamp: pino.stdTimeFunctions.isoTime, formatters },
    output,
  )
}

async function assemble(folder: NodeFolder, undo: Undo[]): Promise<Omit<RunningNode, 'stop'>> {
  const { id, path, seed, settings } = folder
  const logger = createLogger(folder)
  const startedAtMs = Date.now()
  const view = await readNodeView(folder)
  view.members.node(id)
  const head = await readHead(folder)

  const transport = await Libp2pTransport.create({
    ...settings,
    seed,
    network: view.network,
    logger,
    addressBook: await AddressBook.open(path),
    isMember: (node) => engine.standing.view.members.findNode(node) !== undefined,
    serve: (from, message) => engine.peers.serve(from, message),
  })
  const { files, caretaker, engine } = await withStoreFiles(folder, logger, async (files, salvaged) => {
    const caretaker = new Caretaker(folder, files, logger)
    const engine: Engine = await createEngine({
      seed,
      view,
      database: files.database,
      transport,
      environment: systemEnvironment,
      logger,
      reconcileEveryMs: parseDuration(settings.reconcileEvery),
      saveView: (newer) => writeView(path, newer),
      hasRoom: () => caretaker.hasRoom,
      onErased: (position) => caretaker.noteErased(position),
    })
    if (salvaged) engine.standing.suffer('damage')
    return { files, caretaker, engine }
  })
  undo.push(files.close)
  const hatch = await openHatch(folder, files.database, logger)
  undo.push(
    hatch.close,
    () => caretaker.stop(engine),
    () => transport.stop(),
    () => engine.stop(),
  )

  if (head) engine.standing.recall(head)
  await caretaker.start(engine, hatch)
  await transport.start()
  const status = (): NodeStatus =>
    statusOf(engine, { addresses: transport.addresses, hasRoom: caretaker.hasRoom, startedAtMs, nowMs: Date.now() })
  const gateway = await serveGateway(
    folder,
    gatewayApp({ settings, logger, status, handle: (route, body) => engine.coordinator.handle(route, body) }),
  )
  undo.push(gateway.close, async () => logger.info({}, 'stopping'))
  engine.start()
  logger.info({ gateway: gateway.url, addresses: transport.addresses, entries: engine.store.size }, 'started')
  return { id, gateway: gateway.url, engine, transport, status }
}

/** Opens the store for `use`, first salvaging it if LevelDB cannot read it, or making room if it cannot write. */
async function withStoreFiles<T>(
  folder: NodeFolder,
  logger: Logger,
  use: (files: HeldDatabase, salvaged: boolean) => Promise<T>,
): Promise<T> {
  for (let attempt = 0; ; ) {
    let files: HeldDatabase | undefined
    try {
      files = await holdStoreFiles(folder, folder.settings.cacheMb)
      return await use(files, attempt > 0)
    } catch (error) {
      await files?.close()
      if (isDiskFull(error) && (await releaseReserve(folder))) continue
      if (attempt === 2 || !isBrokenDatabase(error)) throw error
      await salvage(folder, attempt++, logger)
    }
  }
}
