import type { Environment } from '@ptn/core'

type Chance = Pick<Environment, 'randomBytes'>

const RANGE = 2 ** 32

/** Throws away the values that would make the lower remainders more likely. */
function randomBelow(bound: number, chance: Chance): number {
  for (;;) {
    const value = chance.randomBytes(4).reduce((sum, byte) => 256 * sum + byte, 0)
    if (value < RANGE - (RANGE % bound)) return value % bound
  }
}

/**
 * Up to `count` of the eligible, each such set being as likely as any other. It is the start of a Fisher-Yates shuffle,
 * so only those that come up are looked into: `keepEligible` gets them some at a time.
 */
export async function draw<T, Kept>(
  pool: Iterable<T>,
  count: number,
  chance: Chance,
  keepEligible: (candidates: T[]) => Promise<Kept[]>,
): Promise<Kept[]> {
  const left = [...pool]
  const takeOne = (): T => {
    const at = randomBelow(left.length, chance)
    const taken = left[at] as T
    left[at] = left.at(-1) as T
    left.pop()
    return taken
  }
  const drawn: Kept[] = []
  while (drawn.length < count && left.length > 0)
    drawn.push(...(await keepEligible(Array.from({ length: Math.min(count - drawn.length, left.length) }, takeOne))))
  return drawn
}
