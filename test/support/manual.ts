import { readFileSync } from 'node:fs'

/** The JavaScript blocks of a page under docs/, without their imports. */
export function codeIn(page) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8')
  return [...text.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code.replace(/^import .*$/gm, ''))
}

/** Runs code as the body of an async function, with `scope` as its variables. */
export const runCode = (code, scope) =>
  new (async () => {}).constructor(...Object.keys(scope), code)(...Object.values(scope))
