/** All the records in `'values'` or `'outbox'`, as text. */
export const onDisk = (page, name) =>
  page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((done) => (request.onsuccess = () => done(request.result)))
    const database = await result(indexedDB.open(`upshot-${name}`))
    const records = await result(database.transaction('records').objectStore('records').getAll())
    database.close()
    return JSON.stringify(records)
  }, name)

/** The inputs of the writes that the outbox has on disk, for any owner. */
export const queuedOnDisk = async (page) =>
  JSON.parse(await onDisk(page, 'outbox')).flatMap(({ input }) => input ?? [])
