// What both printable pages have: whose they are, how far they can be relied on, and nothing that loads or runs.
import type { Audit } from '@ptn/client'
import { gapsIn } from '../gaps.ts'
import type { FormatOptions } from '../options.ts'
import type { Clock } from './clock.ts'
import { type Content, fill, html, listed, Markup, quoted } from './markup.ts'
import { CSS } from './style.ts'
import { type Words, wordsIn } from './words.ts'

export interface PageParts extends Pick<FormatOptions, 'language' | 'subject' | 'resource'> {
  title: string
  clock: Clock
  facts?: [name: string, value: Content][]
  body: Content
  /** The rule that the page is made for. */
  basis: string
}

const PROBLEMS_SHOWN = 10

export function page(audit: Audit, parts: PageParts): string {
  const { title, language = 'en', subject, resource, clock, facts = [], body, basis } = parts
  const words = wordsIn(language)
  const subjects = subject
    ? [subject]
    : [...new Set([...audit.entries, ...audit.retracted].map((each) => each.subject))]
  const head: [string, Content][] = [
    [words.subject, subjects.length > 0 ? listed(subjects) : words.notKnown],
    [words.covers, resource ? fill(words.oneResource, { resource: quoted(resource) }) : words.allResources],
    ...facts,
    [words.made, clock.moment(new Date().toISOString())],
    [words.timeZone, clock.timeZone],
  ]
  const isWhole = gapsIn(audit).length === 0
  // On every sheet, since one may be passed on without the first.
  const warning = `@page { @bottom-left { content: '${words.incomplete}'; font: bold 8pt system-ui, sans-serif } }`
  return html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>${new Markup(isWhole ? CSS : CSS + warning)}</style></head>
<body><main>
<h1>${title}</h1>
<dl>${head.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>
<div class="standing${!isWhole && ' alarm'}">${standing(audit, words)}</div>
<p><small>${basis} ${words.limits}</small></p>
${body}
</main></body></html>
`.source
}

function standing({ complete, known, summary, confirmedBy, copies, problems }: Audit, words: Words): Content {
  const messages = [...new Set(problems.map(({ message }) => message))]
  const sentences = [
    complete ? fill(words.confirmed, { count: confirmedBy, copies }) : words.unconfirmed,
    complete && !known && words.noLog,
    summary && fill(words.summarised, { count: summary.count }),
  ]
  return [
    html`<strong>${complete && !summary ? words.complete : words.incomplete}.</strong>`,
    sentences.map((sentence) => sentence && [' ', sentence]),
    messages.slice(0, PROBLEMS_SHOWN).map((message) => html`<small lang="en">${quoted(message)}</small>`),
    messages.length > PROBLEMS_SHOWN && html`<small>…</small>`,
  ]
}
