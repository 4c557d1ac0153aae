export const CSS = `
body { max-width: 62em; margin: 2em auto; padding: 0 1em; background: #fff; color: #15242a; font: 15px/1.45 system-ui, sans-serif }
h1 { margin: 0 0 .6em; font-size: 1.7em; line-height: 1.2 }
h2 { margin: 1.6em 0 .4em; font-size: 1.2em; break-after: avoid }
h2 + p { break-after: avoid }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .15em 1.2em }
dd { margin: 0 }
dt, small { color: #46575e }
small { display: block; font-size: .87em }
bdi { overflow-wrap: anywhere; white-space: pre-wrap }
time span { white-space: nowrap }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
th, td { padding: .45em .8em .45em 0; border-bottom: 1px solid #c5d0d4; text-align: start; vertical-align: top }
th { border-bottom: 2px solid }
tr { break-inside: avoid }
mark { display: inline-block; margin: .15em .3em .15em 0; padding: 0 .4em; border: 1px solid; border-radius: .3em; background: none; color: inherit; font-size: .8em; font-weight: 600 }
.id { font: .7em/1.3 ui-monospace, monospace; overflow-wrap: anywhere }
.standing { margin: 1em 0; padding: .6em .9em; border: 1px solid #76878e; border-radius: .4em }
.standing.alarm { border: 3px solid }
.alarm { color: #a41e22 }
@media screen and (max-width: 40em) {
  table, tbody, tr, td { display: block }
  thead { display: none }
  tr { padding: .6em 0; border-top: 1px solid #76878e }
  td { position: relative; padding: .15em 0 .15em 7em; border: 0 }
  td::before { content: attr(data-heading); position: absolute; left: 0; width: 7.5em; color: #46575e; font-size: .87em }
}
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt } }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) ' / ' counter(pages); font: 8pt system-ui, sans-serif } }
`
