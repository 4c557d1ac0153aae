// outage.ts FOLDER ROUNDS: logs 4 MB in each round, and prints what it holds after each, on and off the heap.
import { access, quietProvider } from '../../support/accesses.ts'

const [folder, rounds] = process.argv.slice(2)
const provider = await quietProvider(folder)
const note = 'x'.repeat(10_000)
const heldBytes = []
for (let round = 0; round < Number(rounds); round++) {
  await Promise.all(Array.from({ length: 400 }, () => provider.log(access({ note }))))
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  heldBytes.push(heapUsed + external)
}
console.log(JSON.stringify({ heldBytes, ...(await provider.status()) }))
await provider.close({ timeoutMs: 0 })
