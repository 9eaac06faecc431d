import { action, activity, createCache, entity, everything, group } from '@upshot/core'
import { patch, resource, watch } from '@upshot/core'
import { Server } from './server.js'

const Post = entity('post', ({ id }) => id)
const blog = group('blog')

const marking = (mark) => (row) => ({ ...row, title: mark, marks: [...row.marks, mark] })
const unmarking = (mark) => (row) => ({ ...row, marks: row.marks.filter((each) => each !== mark) })
const withRows = (change) => (value) => ({ ...value, rows: change(value.rows) })

/** An app with a rename by entity, an insert into a list, and a write that outdates a group. */
export class World {
  server = new Server()
  cache = createCache({ defaults: { freshFor: Infinity } })
  /** By address. Each has its `watcher`, and what ends it. */
  readers = new Map()
  calls = []
  faults = []
  /** Counts the clears. */
  era = 0
  /** How many requests for the unrelated query the steps so far account for. */
  otherMayLoad = 0
  activity = activity()

  constructor(log) {
    const read = (address, { signal }) => this.server.read(address, signal)
    const send = (call, { signal }) => this.server.write(call, signal, this.era)
    const posts = resource('posts', read, { groups: [blog], holds: ({ rows }) => [Post.in(rows)] })
    const other = resource('other', read)
    const list = posts('list')
    this.log = log
    this.queryAt = (address) => (address === 'other' ? other : posts)(address)
    this.actions = {
      rename: action('rename', send, {
        concurrency: 'queue',
        scope: ({ id }) => id,
        optimistic: ({ id, mark }) => [patch(Post(id), marking(mark))],
        onDone: (_, { id, mark, sets }, cache) => sets && cache.set(Post(id), unmarking(mark)),
      }),
      insert: action('insert', send, {
        optimistic: ({ mark }) => {
          const draft = { id: mark, title: 'first', likes: 0, marks: [mark] }
          const add = (rows) => [...rows.filter(({ id }) => id !== mark), draft]
          return [patch(list, withRows(add))]
        },
        onDone: (_, { mark, sets }, cache) =>
          sets &&
          cache.set(
            list,
            withRows((rows) => rows.map(unmarking(mark))),
          ),
      }),
      publish: action('publish', send, { invalidates: [blog], waitForRefresh: true }),
    }
  }

  target(name) {
    return { group: blog, everything }[name] ?? Post(name)
  }

  peek(address) {
    return this.cache.peek(this.queryAt(address)).val
  }

  /** What the `calls()` of all three actions list. */
  get listed() {
    return Object.values(this.actions).flatMap(({ calls }) => this.cache.peek(calls()).val)
  }

  mount(address) {
    const watcher = watch(this.cache, this.queryAt(address))
    watcher.subscribe(() => {})
    this.readers.set(address, { address, watcher, failures: 0 })
  }

  unmount(address) {
    this.readers.get(address).watcher.close()
    this.readers.delete(address)
  }

  /** Something has happened for which a refresh may be put off until the calls under way end. */
  noteOtherCause() {
    for (const call of this.calls) call.hasOtherCause = true
  }

  /** Notes a broken rule. It does not throw, since the library may be the caller. */
  expect(holds, rule, ...evidence) {
    if (!holds) this.faults.push(`${rule} ${evidence.map((e) => JSON.stringify(e)).join(' ')}`)
  }
}
