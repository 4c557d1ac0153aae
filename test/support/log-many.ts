// A writer in a process of its own: log-many.ts FOLDER NAME COUNT. Prints the ids once they are acknowledged.
import { access, logAll, quietProvider } from './accesses.ts'

const [folder, name, count] = process.argv.slice(2)
const provider = await quietProvider(folder)
const ids = []
while (ids.length < Number(count)) {
  ids.push(
    ...(await logAll(
      provider,
      Array.from({ length: 10 }, () => access({ subject: 'shared', agent: { id: name } })),
    )),
  )
}
await provider.close()
console.log(JSON.stringify(ids))
