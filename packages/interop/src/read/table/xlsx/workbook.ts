// Finds a workbook's sheets, and what their cells refer to.
import { posix } from 'node:path'
import { PtnError } from '@ptn/core'
import type { Archive } from './archive.ts'
import { type NumberFormat, readNumberFormats } from './numbers.ts'
import { readSharedStrings } from './strings.ts'

export interface Sheet {
  name: string
  part: string
}

export interface Workbook {
  sheets: Sheet[]
  strings: readonly string[]
  formats: readonly NumberFormat[]
}

interface Link {
  id: string
  kind: string
  part: string
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await linksOf(archive, '')).find(({ kind }) => kind === 'officeDocument')?.part ?? 'xl/workbook.xml'
  if (!archive.has(main) || !main.endsWith('.xml') || archive.has('word/document.xml')) refuseOtherZip(archive)
  const links = await linksOf(archive, main)
  const byId = new Map(links.map((link) => [link.id, link]))
  const sheets: Sheet[] = []
  let is1904 = false
  await archive.visit(main, {
    open(name, attributes) {
      if (name === 'workbookPr') is1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '')
      if (name !== 'sheet') return
      const link = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '')
      if (link?.kind === 'worksheet') sheets.push({ name: attributes.name ?? '', part: link.part })
    },
  })
  if (sheets.length === 0) refuseOtherZip(archive)
  const [strings, styles] = ['sharedStrings', 'styles'].map((kind) => links.find((link) => link.kind === kind)?.part)
  return {
    sheets,
    strings: strings && archive.has(strings) ? await readSharedStrings(archive, strings) : [],
    formats: styles ? await readNumberFormats(archive, styles, is1904) : [],
  }
}

async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part)
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`)
  const links: Link[] = []
  if (!archive.has(list)) return links
  await archive.visit(list, {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name === 'Relationship')
        links.push({ id: Id, kind: posix.basename(Type), part: posix.resolve('/', folder, Target).slice(1) })
    },
  })
  return links
}

function refuseOtherZip(archive: Archive): never {
  const kinds: [part: string, refusal: string][] = [
    ['content.xml', 'This is an OpenDocument file, such as .ods. Save it as .xlsx or CSV.'],
    ['xl/workbook.bin', 'This is a binary .xlsb workbook. Save it as .xlsx or CSV.'],
    ['Index/Document.iwa', 'This is a Numbers document. Export it as .xlsx or CSV.'],
    ['[Content_Types].xml', 'This Office document has no sheets. Save the log as .xlsx or CSV.'],
  ]
  const refusal = kinds.find(([part]) => archive.has(part))?.[1]
  throw new PtnError('invalid-input', refusal ?? 'This is a zip archive. Unpack it, and name the files in it.')
}
