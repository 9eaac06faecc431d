// The app in each tab. `start` makes it `globalThis.app`, for the tests to drive.
import * as core from '@upshot/core'
import * as offline from '@upshot/offline'

const reports = []
addEventListener('error', ({ error }) =>
  reports.push({ message: error.message, cause: error.cause?.name }),
)
addEventListener('unhandledrejection', ({ reason }) =>
  reports.push({ message: `Unhandled: ${reason}` }),
)

/** A file arrives as its size, and bytes as a list. */
const describe = (_, part) =>
  part instanceof Blob ? part.size : ArrayBuffer.isView(part) ? [...part] : part

/** @param lacks The names of the writes that this version of the app does not have. */
globalThis.start = ({ isReleased = false, lacks = [], owner = 'ada', maxAge } = {}) => {
  const kit = isReleased ? globalThis.released : { ...core, ...offline }
  const { Ok, Err, patch, resource } = kit

  async function call(init) {
    const response = await fetch('/api', init)
    return response.ok ? Ok(await response.json()) : Err(response.status)
  }
  const notes = resource('notes', () => call(), { keepOnFailure: true })
  const value = resource('value', () => Err('not stored'), { freshFor: Infinity })

  const durable = (name, options, summarize = (input) => input) =>
    kit.durable(
      name,
      async (input, { id, signal }) => {
        const body = JSON.stringify({ name, id, input: await summarize(input) }, describe)
        return call({ method: 'POST', body, signal })
      },
      { again: (status) => status === 503, ...options },
    )
  const onNotes = (update) => ({
    optimistic: (input, id) => [
      patch(notes(), (list) => ((app.patchCalls += 1), update(list, input, id))),
    ],
  })
  const append = onNotes((list, note, id) => [...list, { ...note, id }])
  const depthOf = (part, depth = 0) => (part ? depthOf(part.inner, depth + 1) : depth)
  const writes = {
    say: durable('say', append),
    shout: durable('shout'),
    nest: durable('nest', {}, (input) => ({ depth: depthOf(input) })),
    create: durable('create', { ...append, creates: (reply) => reply.id }),
    edit: durable(
      'edit',
      onNotes((list, change) => list.map((note) => (note.id === change.id ? change : note))),
    ),
    remove: durable(
      'remove',
      onNotes((list, { id }) => list.filter((note) => note.id !== id)),
    ),
  }

  const cache = kit.createCache()
  const stored = kit.persist(cache, { owner, maxAge, resources: [notes, value] })
  const known = Object.values(writes).filter(({ name }) => !lacks.includes(name))
  const outbox = kit.createOutbox(cache, { owner, writes: known })

  const app = (globalThis.app = {
    ...{ cache, stored, outbox, notes, value, reports, patchCalls: 0 },
    /** Gives the write's id, or the `StorageError`. */
    send: async (name, input) => (await outbox.send(writes[name](input))).val,
    queue: async () => (await cache.ensure(outbox.queue())).val,
    /** The notes as they show, from memory, storage or the server. */
    async shown() {
      // On a busy machine the request may fail before the stored value has come.
      while ((await cache.ensure(notes()), cache.peek(notes()).isNone())) {
        await new Promise((resolve) => setTimeout(resolve, 100))
      }
      return cache.peek(notes()).val
    },
    /** Text that does not compress. */
    noise: (length) =>
      Array.from({ length: length / 10 }, () => Math.random().toString(36).slice(2, 12)).join(''),
    keysIn: (name) => inDatabase(name, (records) => records.getAllKeys()),
    /** Stores values in one transaction, which is quicker than saving each. */
    leaveValues: (count) =>
      inDatabase('upshot-values', (records) => {
        for (let id = 0; id < count; id++) {
          const record = { version: 1, key: `${id}`, at: Date.now(), stale: false, value: id }
          records.put(record, `"values"/"ada"/"value"/"0"/"${id}"/`)
        }
      }),
  })
}

/** Uses a database from outside. Gives the result of the request that `work` returns. */
const inDatabase = (name, work) =>
  new Promise((resolve) => {
    indexedDB.open(name).onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction('records', 'readwrite')
      const request = work(transaction.objectStore('records'))
      transaction.oncomplete = () => (database.close(), resolve(request?.result))
    }
  })
