// An app that is set up as docs/users.md says. `globalThis.app` lets the tests drive it.
import { action, createCache, followOwner, Ok, owner, resource, watch } from '@upshot/core'
import { fetchJson, isTransient } from '@upshot/core/http'
import { durable, startOffline } from '@upshot/offline'

const cache = createCache({ defaults: { keepOnFailure: true, freshFor: Infinity } })

const me = resource('me', async (_, { signal }) => {
  const reply = await fetchJson('/api/session', { signal })
  return reply.val?.status === 401 ? Ok(null) : reply
})
const drafts = resource('drafts', (_, { signal }) => fetchJson('/api/drafts', { signal }))

const addNote = durable(
  'addNote',
  (text, { id, owner, signal }) => fetchJson('/api/notes', { json: { id, owner, text }, signal }),
  { again: isTransient },
)

followOwner(cache, me, (user) => user ?? 'guest')
const { outbox, flush } = startOffline(cache, { resources: [me, drafts], writes: [addNote] })

const logIn = action('logIn', (user) => fetchJson('/api/session', { json: user }), {
  onDone: (user, _, cache) => cache.set(me(), user),
})
// With no `invalidates`, so that a lost reply leaves the page as it was.
const logOut = action('logOut', () => fetchJson('/api/session', { method: 'DELETE' }), {
  onDone: (_value, _input, cache) => cache.set(me(), null),
})

// The gate: drafts are read only while there is a user.
const [user, page] = [watch(cache, me()), watch(cache, null)]
const history = []
function render() {
  const name = user.get()[0].unwrapOr(undefined)
  const text = name ? `${name}: ${page.get()[0].unwrapOr('…')}` : name === null ? 'log in' : '…'
  if (history.at(-1) !== text) history.push((document.body.textContent = text))
}
page.subscribe(render)
user.subscribe(([state]) => {
  page.update(state.unwrapOr(null) && drafts())
  render()
})

const errors = []
addEventListener('error', ({ message }) => errors.push(message))
addEventListener('unhandledrejection', ({ reason }) => errors.push(`${reason}`))
addEventListener('pageshow', ({ persisted }) => (globalThis.app.wasRestored = persisted))

const recordsIn = (name) =>
  new Promise((resolve) => {
    indexedDB.open(name).onsuccess = ({ target: { result: database } }) => {
      const records = database.transaction('records').objectStore('records')
      const [keys, values] = [records.getAllKeys(), records.getAll()]
      values.onsuccess = () => {
        database.close()
        resolve(keys.result.map((key, index) => [key.split('"'), values.result[index]]))
      }
    }
  })

globalThis.app = {
  history,
  errors,
  clear: cache.clear,
  status: () => cache.peek(owner()).val,
  logIn: async (user) => (await logIn.run(cache, user))._state,
  logOut: async () => (await logOut.run(cache))._state,
  send: async (text) => (await outbox.send(addNote(text)))._state,
  queue: async () => (await cache.ensure(outbox.queue())).val.map(({ _state }) => _state),
  /** The drafts in IndexedDB, as `owner: value`. */
  async stored() {
    await flush()
    const records = await recordsIn('upshot-values')
    return records.flatMap(([key, { value }]) => (key[5] === 'drafts' ? `${key[3]}: ${value}` : []))
  },
}
