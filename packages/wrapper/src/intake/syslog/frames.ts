// Cuts a stream into syslog messages. Each is either counted (RFC 5425: its length, a space, its bytes) or ends with
// its line. An audit message is XML and may span lines, so one that is not counted ends with its closing tag.

export interface Frame {
  bytes: Buffer
  /** It was over the limit, and `bytes` is its start. */
  isCut: boolean
}

const FILLER = /^[\0\t\n\r ]+/
const COUNT = /^[1-9]\d{0,14} /
const PART_OF_A_COUNT = /^\d{0,15}$/
const IN_A_LINE = /[\0\n]|(?<opening><\?xml|<(?:[\w.-]{1,32}:)?AuditMessage)/
/** A line that starts with a priority is the next message, and this one was broken off. */
const IN_XML = /<\/(?:[\w.-]{1,32}:)?AuditMessage\s{0,8}>|\n(?=<\d{1,3}>)/
/** More than any match of those two, which a chunk may end in the middle of. */
const LOOKBACK = 64

export class Framer {
  readonly #maxBytes: number
  /** A number is what a counted message still lacks. */
  #state: 'between' | 'line' | 'xml' | number = 'between'
  // Both in Latin-1, where a character is a byte.
  #unread = ''
  #message = ''
  #isCut = false

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes
  }

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = []
    this.#unread += chunk.toString('latin1')
    while (this.#readMessage()) frames.push(this.#finish())
    return frames
  }

  /** What the sender has left unfinished. */
  end(): Frame[] {
    this.#take(this.#unread.length)
    return this.#message === '' ? [] : [this.#finish()]
  }

  /** Returns whether a message is whole. */
  #readMessage(): boolean {
    if (this.#state === 'between') {
      this.#unread = this.#unread.replace(FILLER, '')
      if (PART_OF_A_COUNT.test(this.#unread)) return false
      const [count = ''] = COUNT.exec(this.#unread) ?? []
      this.#unread = this.#unread.slice(count.length)
      this.#state = count ? Number(count) : 'line'
    }
    if (typeof this.#state === 'number') {
      const length = Math.min(this.#state, this.#unread.length)
      this.#take(length)
      this.#state -= length
      return this.#state === 0
    }
    const match = (this.#state === 'line' ? IN_A_LINE : IN_XML).exec(this.#unread)
    this.#take(match ? match.index + match[0].length : Math.max(0, this.#unread.length - LOOKBACK))
    if (!match?.groups?.opening) return match !== null
    this.#state = 'xml'
    return this.#readMessage()
  }

  #take(length: number): void {
    const room = this.#maxBytes - this.#message.length
    this.#isCut ||= length > room
    this.#message += this.#unread.slice(0, Math.min(length, room))
    this.#unread = this.#unread.slice(length)
  }

  #finish(): Frame {
    const frame = { bytes: Buffer.from(this.#message, 'latin1'), isCut: this.#isCut }
    this.#state = 'between'
    this.#message = ''
    this.#isCut = false
    return frame
  }
}
