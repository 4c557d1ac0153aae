import { type Environment, fromRefusal, type NodeRefusal, PtnError, toRefusal, within } from '@ptn/core'

export interface Gathering<T> {
  environment: Environment
  /** Called as each reply comes in. */
  take(node: string, reply: T): void
  /** How much longer this node is worth waiting for, given the replies so far and the time since the start. */
  patienceMs(node: string, elapsedMs: number): number
  nameOf(node: string): string
}

/** Waits for calls until none that is left is worth it. Those go on unwatched. Returns why each of the rest failed. */
export async function gather<T>(
  calls: ReadonlyMap<string, Promise<T>>,
  gathering: Gathering<T>,
): Promise<NodeRefusal[]> {
  const { environment, take, patienceMs, nameOf } = gathering
  const startedAtMs = environment.now()
  const refusals: NodeRefusal[] = []
  const pending = new Set(calls.keys())
  const arrived: [string, T | PtnError][] = []
  let notify = (): void => {}
  for (const [node, call] of calls) {
    call.catch(asRefusal).then((reply) => {
      arrived.push([node, reply])
      notify()
    })
  }

  while (pending.size > 0) {
    const elapsedMs = environment.now() - startedAtMs
    const waitMs = Math.max(...[...pending].map((node) => patienceMs(node, elapsedMs)))
    if (waitMs <= 0) break
    const arrival = new Promise<void>((resolve) => (notify = resolve))
    await within(environment, waitMs, arrival, () => {})
    if (arrived.length === 0) break
    for (const [node, reply] of arrived.splice(0)) {
      pending.delete(node)
      if (reply instanceof PtnError) refusals.push({ node, ...toRefusal(reply) })
      else take(node, reply)
    }
  }
  const late = [...pending].map(
    (node): NodeRefusal => ({
      node,
      code: 'unreachable',
      message: `The node of ${nameOf(node)} did not answer in time.`,
    }),
  )
  return [...refusals, ...late]
}

function asRefusal(error: unknown): PtnError {
  return error instanceof PtnError ? error : fromRefusal(toRefusal(error))
}
