// ATNA's audit messages, as syslog over TLS (RFC 5425).
import { setMaxListeners } from 'node:events'
import { createServer, type TLSSocket, type TlsOptions } from 'node:tls'
import { type Listening, Underway } from '@ptn/host'
import type { Caller } from '../callers-file.ts'
import { addressOf } from '../doorkeeper.ts'
import { openPort, type Port } from '../port.ts'
import { deliver, type SyslogParts } from './deliver.ts'
import { type Frame, Framer } from './frames.ts'

/** How long a sender that was told to stop may be silent before nothing more is expected. */
const PARTING_MS = 1000
const KEEP_ALIVE_MS = 60_000

export async function listenForSyslog(parts: SyslogParts, port: Port & { secure: TlsOptions }): Promise<Listening> {
  const { doorkeeper, tally, limits } = parts
  const stopping = new AbortController()
  const senders = new Map<TLSSocket, Caller>()
  const sessions = new Underway()
  setMaxListeners(0, stopping.signal)

  function senderAt(socket: TLSSocket): Caller | undefined {
    const who = doorkeeper.identify(socket)
    if ('stranger' in who) return void tally.count('strangers', addressOf(socket), `${who.stranger}.`)
    const { caller } = who
    if (!caller.may.includes('send')) return void tally.count('refused', caller.name, 'This caller may not send.')
    const most = limits.syslogConnectionsPerCaller
    if ([...senders.values()].filter((other) => other === caller).length < most) return caller
    return void tally.count('refused', caller.name, `A sender may have ${most} syslog connections at a time.`)
  }

  async function receive(socket: TLSSocket, sender: Caller): Promise<void> {
    const framer = new Framer(limits.messageBytes)
    const deliverAll = (frames: Frame[]): Promise<unknown> =>
      Promise.all(frames.map((frame) => deliver(parts, sender, frame, stopping.signal)))
    // The socket is not read while the disk is busy, so a fast sender is slowed down by TCP.
    for await (const chunk of chunksOf(socket, limits.syslogIdleMs)) await deliverAll(framer.push(chunk))
    await deliverAll(framer.end())
  }

  // Half open, so that a sender which waits for our end of the connection knows that its messages are on disk.
  const options = { ...port.secure, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }
  const server = createServer(options, (socket) => {
    socket.on('error', () => {})
    const sender = senderAt(socket)
    if (!sender) return void socket.destroy()
    senders.set(socket, sender)
    sessions.add(
      receive(socket, sender).finally(() => {
        senders.delete(socket)
        socket.destroySoon()
      }),
    )
  })
  const listening = await openPort(parts, server, port, () => {
    for (const socket of senders.keys()) hangUp(socket)
  })
  return {
    url: listening.url.replace(/^https/, 'tls'),
    async close() {
      stopping.abort()
      await listening.close()
      await sessions.settled()
    },
  }
}

/** Tells the sender to stop, and goes on reading: it cannot know which messages were still on their way. */
function hangUp(socket: TLSSocket): void {
  if (socket.writableEnded || socket.destroyed) return
  socket.end()
  if (socket.timeout) socket.setTimeout(PARTING_MS)
}

/** All that arrives, however the connection ends. Only the time spent waiting for the sender counts as idle. */
async function* chunksOf(socket: TLSSocket, idleMs: number): AsyncGenerator<Buffer> {
  socket.on('timeout', () => (socket.writableEnded ? socket.destroy() : hangUp(socket)))
  socket.setTimeout(idleMs)
  try {
    for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
      socket.setTimeout(0)
      yield chunk
      socket.setTimeout(socket.writableEnded ? PARTING_MS : idleMs)
    }
  } catch {
    // Many senders end with a reset, and the iterator then passes over what the socket has buffered.
    for (let rest = socket.read(); rest; rest = socket.read()) yield rest
  }
}
