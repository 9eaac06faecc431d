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
    shown: async () => (await cache.ensure(notes()), cache.peek(notes()).val),
    /** Text that does not compress. */
    noise: (length) =>
      Array.from({ length: length / 10 }, () => Math.random().toString(36).slice(2, 12)).join(''),
    /** Reads a database from outside. */
    keysIn: (name) =>
      new Promise((resolve) => {
        indexedDB.open(name).onsuccess = ({ target: { result: database } }) => {
          const keys = database.transaction('records').objectStore('records').getAllKeys()
          keys.onsuccess = () => (database.close(), resolve(keys.result))
        }
      }),
  })
}
