// What the runner calls in the page. Each work gives `{ value, answer }`, with the value in ms.
import { createCache, Ok, patch, resource, watch } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'

const TIMES = 20

const never = () => new Promise(() => {})
const list = resource('list', never, { freshFor: Infinity })
const user = resource('user', never, { freshFor: Infinity })

/** Called with the function that answers each try. */
let onTry
const nextTry = () => new Promise((resolve) => (onTry = resolve))
const task = () => new Promise((resolve) => onTry(() => resolve(Ok())))

const rename = durable('rename', task, {
  optimistic: ({ text }) => [patch(user(0), (old) => ({ ...old, name: text }))],
  timeout: Infinity,
})
const append = durable('append', task, {
  optimistic: ({ text }, id) => [patch(list(), (rows) => [...rows, { id, text }])],
  timeout: Infinity,
})

/** Opens an outbox with a reader of its queue, and waits until the first write is being sent. */
async function open(owner) {
  const cache = createCache()
  cache.set(list(), [])
  cache.set(user(0), { name: '' })
  const tried = nextTry()
  const outbox = createOutbox(cache, { owner, writes: [rename, append] })
  const queue = watch(cache, outbox.queue())
  queue.subscribe(() => {})
  return { cache, outbox, answer: await tried, count: () => queue.get()[0].val.length }
}

/** Leaves a queue on disk in the documented format, which is quicker than sending each write. */
async function leave(owner, name, size) {
  const outbox = createOutbox(createCache(), { owner, writes: [] })
  await outbox.discard('none')
  outbox.close()
  const database = await new Promise((resolve) => {
    indexedDB.open('upshot-outbox').onsuccess = ({ target }) => resolve(target.result)
  })
  const transaction = database.transaction('records', 'readwrite')
  for (let order = 1; order <= size; order++) {
    const id = crypto.randomUUID()
    const record = { version: 1, id, name, input: { text: `Row ${order}` }, at: Date.now(), order }
    transaction.objectStore('records').put(record, `"writes"/"${owner}"/"${id}"/`)
  }
  await new Promise((resolve) => (transaction.oncomplete = resolve))
  database.close()
}

async function time(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

async function meanOf(measure, times = TIMES) {
  let total = 0
  for (let count = 0; count < times; count++) total += await measure()
  return total / times
}

let app
let saves = 0

const sendOne = () => time(async () => (await app.outbox.send(rename({ text: 'New' }))).unwrap())

/** From the server's answer to one write until the next is sent. */
const deliverOne = () =>
  time(async () => {
    const tried = nextTry()
    app.answer()
    app.answer = await tried
  })

globalThis.works = {
  leave,

  async start(owner) {
    app = await open(owner)
    app.stored = persist(app.cache, { owner, resources: [user], maxEntries: Infinity })
    await app.stored.flush()
  },

  /** Times one half. The other keeps the queue at its length. */
  async sendAndDeliver(timed) {
    const before = app.count()
    const send = await meanOf(sendOne)
    const grown = app.count() - before
    const delivery = await meanOf(deliverOne)
    return { value: { send, delivery }[timed], answer: [grown, app.count() - before] }
  },

  /** The time for each write, from opening until its patch shows. */
  async reopen(owner, size) {
    let opened
    const ms = await time(async () => (opened = await open(owner)))
    const rows = opened.cache.peek(list()).val
    opened.outbox.close()
    return { value: ms / size, answer: rows.length === size }
  },

  /** Sends while values are being stored: the first at once, and the others each a moment later. */
  async sendBehind(size) {
    saves++
    for (let id = 1; id <= size; id++) app.cache.set(user(id), { id, name: `User ${saves}` })
    let isSaving = true
    const saving = app.stored.flush().finally(() => (isSaving = false))
    const value = await meanOf(async () => {
      const ms = await sendOne()
      await new Promise((resolve) => setTimeout(resolve, 10))
      return ms
    }, 10)
    if (size && !isSaving) throw new Error('The values were stored before the last write was sent.')
    return { value, answer: (await saving).isOk() }
  },
}
