// A worker that logs one access, prints its id, and waits to be killed.
import { access, quietProvider } from '../../../test/support/accesses.ts'

const provider = await quietProvider(process.argv[2])
console.log((await provider.log(access({ subject: 'orphan' }))).id)
await provider.flush()
