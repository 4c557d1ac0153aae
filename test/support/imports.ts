/** Imports reads from March 2019, one for each set of changes, and returns the import's id. */
export async function importEvents(provider, subject, ...changes) {
  const read = { time: '2019-03-04T05:00:00.000Z', agent: { id: 'clerk' }, action: 'read', outcome: 'success' }
  const about = [{ subject, resource: '/chart', label: 'Chart' }]
  const importer = await provider.importer()
  try {
    const record = importer.begin([])
    const uses = changes.flatMap((more) => importer.check({ ...read, about, ...more }))
    await importer.write(record, await importer.sift(0, uses))
    await provider.flush()
    return record.id
  } finally {
    await importer.close()
  }
}

export async function retractImport(provider, id, reason) {
  const importer = await provider.importer()
  await Array.fromAsync(importer.retract(id, reason)).finally(() => importer.close())
  await provider.flush()
}
