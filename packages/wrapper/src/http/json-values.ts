/** Asked before parsing, since a parsed value takes many times the bytes that spell it. */
export function hasMoreValues(json: string, limit: number): boolean {
  if (json.length <= limit) return false
  // Each but the outermost follows a comma or an opening bracket.
  let count = 1
  for (let at = 0, isInString = false; at < json.length && count <= limit; at++) {
    const character = json[at]
    if (character === '"') isInString = !isInString
    else if (isInString) at += Number(character === '\\')
    else if (character === ',' || character === '[' || character === '{') count++
  }
  return count > limit
}
