import { pickFields } from '@ptn/consent'

// A pattern for a whole string would run out of stack on one with many escapes.
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.eE+-]*/g

/**
 * `pickFields` on JSON text. Each number travels as its place in a list, and so keeps its spelling: a double would
 * round an id of 64 bits, and take the precision off a laboratory's 1.50. Throws unless the text has fields to pick.
 */
export function pickFromJson(text: string, fields: readonly string[]): string {
  // Only in valid JSON does the pattern find what it should.
  const value: unknown = JSON.parse(text)
  if (value === null) return 'null'
  if (typeof value !== 'object') throw new SyntaxError('The JSON is a single value.')
  const numbers: string[] = []
  const numbered = replaceNumbers(text, (number) => String(numbers.push(number) - 1))
  return replaceNumbers(JSON.stringify(pickFields(JSON.parse(numbered), fields)), (n) => numbers[Number(n)] as string)
}

function replaceNumbers(json: string, replace: (number: string) => string): string {
  let isInString = false
  return json.replace(ESCAPE_QUOTE_OR_NUMBER, (token) => {
    if (token === '"') isInString = !isInString
    return isInString || token === '"' ? token : replace(token)
  })
}
