// What every framework's app serves, at /api/patients/:id/NAME. Each sends the answers in its own way.
import { createReadStream, statSync } from 'node:fs'
import { Readable } from 'node:stream'

export const RECORD = { name: 'Ada', diagnosis: 'asthma' }
export const CHUNKS = ['a small start\n', ...Array.from({ length: 64 }, (_, n) => `${n} asthma\n`.repeat(7000))]
/** Any file will do. */
export const FILE = import.meta.filename

export const agentOf = (user) => (user ? { id: user, role: 'doctor' } : undefined)

export const toolsOf = (track, request) => ({
  mark: (item) => track.mark(request, item),
  requester: () => track.requester(request),
})

/** How far the handlers have come, by subject, for a test in the same process. */
export const progress = new Map()

function pause(id) {
  return new Promise((resume) => progress.set(id, { resume }))
}

async function* chunks(id) {
  const state = { produced: 0, isOpen: true }
  progress.set(id, state)
  try {
    for (const chunk of CHUNKS) {
      state.produced++
      yield Buffer.from(chunk)
    }
  } finally {
    state.isOpen = false
  }
}

const streamOf = (source) => Readable.from(source, { objectMode: false })
const TEXT = { 'content-type': 'text/plain', 'x-diagnosis': 'asthma' }
const record = () => ({ headers: { 'x-diagnosis': 'asthma' }, json: RECORD })
const itemOf = (subject) => ({ subject, resource: `/notes/${subject}`, label: 'Note' })

/** What the routes that require a consent answer, by subject. A test in the same process sets it. */
export const scripts = new Map()
const scripted = { purpose: 'TREAT', answer: (asked) => scripts.get(asked.id)(asked) }

/** `subject` is given the path's id, which is the subject by default. */
const ROUTES = {
  Record: { label: 'Record', answer: record },
  stream: { answer: ({ id }) => ({ headers: TEXT, stream: streamOf(chunks(id)) }) },
  file: { answer: () => ({ headers: TEXT, file: FILE }) },
  slow: { answer: ({ id }) => pause(id).then(record) },
  refused: { answer: () => ({ status: 403, json: {} }) },
  throws: { answer: () => Promise.reject(new Error('The database is down.')) },
  breaks: {
    answer: ({ id }) => ({
      headers: TEXT,
      stream: streamOf(
        (async function* () {
          yield Buffer.from('first\n')
          await pause(id)
          throw new Error('The database is down.')
        })(),
      ),
    }),
  },
  fields: {
    fields: { diagnosis: 'Diagnosis', hiv: 'HIV status' },
    answer: ({ header }) => ({
      status: header('range') ? 206 : 200,
      json: header('x-brief') ? { name: 'Ada', hiv: null } : { visits: [RECORD] },
    }),
  },
  group: { subject: (id) => id.split(',').filter((each) => !each.startsWith('unknown')), answer: record },
  list: {
    subject: null,
    answer({ id, mark }) {
      for (const subject of [...id.split(','), ...id.split(',')]) mark(itemOf(subject))
      return record()
    },
  },
  feed: {
    subject: null,
    answer: ({ id, mark }) => ({
      headers: TEXT,
      stream: streamOf(
        (async function* () {
          const [first, second] = id.split(',')
          mark(itemOf(first))
          yield Buffer.from('first\n')
          await pause(id)
          mark(itemOf(second))
          yield Buffer.from('second\n')
        })(),
      ),
    }),
  },
  terms: { requireHandshake: true, restrictions: { purposes: ['TREAT'] }, answer: record },
  nobody: { subject: () => undefined, answer: record },
  consented: { ...scripted, consent: { always: ['id', 'error'] } },
  asking: { ...scripted, consent: { fields: async () => ['id', 'name', 'address.city'], always: ['id'] } },
  sensitive: { ...scripted, consent: true, fields: { name: 'Name', diagnosis: 'Diagnosis' } },
  several: { ...scripted, consent: true, subject: (id) => [id, 'another'] },
}

/** `idOf` reads the path's id from what the framework passes to a handler. */
export function routes(idOf) {
  return Object.entries(ROUTES).map(([name, { answer, subject = (id) => id, ...options }]) => ({
    name,
    answer,
    options: subject ? { ...options, subject: async (...context) => subject(await idOf(...context)) } : options,
  }))
}

/** For a framework that cannot send files by itself. */
export function withFileAsStream(answer, header) {
  if (!answer.file) return answer
  const { size } = statSync(answer.file)
  const headers = { ...answer.headers, etag: `"${size}"` }
  if (header('if-none-match') === headers.etag) return { status: 304, headers }
  const [start, end] = /(\d+)-(\d+)/.exec(header('range'))?.slice(1).map(Number) ?? []
  if (start === undefined) return { headers, stream: createReadStream(answer.file) }
  headers['content-range'] = `bytes ${start}-${end}/${size}`
  return { status: 206, headers, stream: createReadStream(answer.file, { start, end }) }
}

export function toResponse(answer, header) {
  const { status = 200, headers, json, stream } = withFileAsStream(answer, header)
  if (json) return Response.json(json, { status, headers })
  return new Response(stream && ReadableStream.from(stream), { status, headers })
}

/** For an app without a router. */
export function match(url) {
  const path = new URL(url, 'http://host').pathname
  const [id, name] = /^\/api\/patients\/([^/]+)\/([^/]+)\/?$/.exec(path)?.slice(1).map(decodeURIComponent) ?? []
  return { path, id, name }
}
