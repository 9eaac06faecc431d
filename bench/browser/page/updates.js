// The cost of a change to rows that are mounted.
import { server } from './api.js'
import { allLoaded, checkRequests, checkRows, mount, until } from './mount.js'

/** Rows that stay for all the rounds of a page. */
let staying

/** Microseconds per component for a render of the parent, with nothing changed. */
export async function renderAgain(contender, count) {
  const { target, render } = await (staying ??= mount(contender, { count }))
  const times = 10
  server.requests = 0
  const start = performance.now()
  for (let i = 0; i < times; i++) render({ from: 0 })
  await until(() => true)
  const value = ((performance.now() - start) * 1000) / times / count
  checkRequests(0)
  checkRows(target, 0)
  return { value }
}

/** Microseconds per component, from giving each a new input until every one shows its new user. */
export async function changeInputs(contender, count) {
  const { target, render, leave, clear } = await mount(contender, { count })
  const isLoaded = allLoaded(target, count)
  server.requests = 0
  const start = performance.now()
  render({ from: count })
  await until(() => server.requests >= count && isLoaded())
  const value = ((performance.now() - start) * 1000) / count
  checkRequests(count)
  checkRows(target, count)
  await leave()
  clear?.()
  return { value }
}

let renames = 0

/**
 * Microseconds per reader, from renaming one user of a list until its row shows that. Each reader
 * selects one row. `renders` is how many components a change rendered.
 */
export async function renameOne(contender, count) {
  const { target, rename } = await (staying ??= mount(contender, { count, requests: 1 }))
  const rows = target.querySelectorAll('p')
  const times = 10
  contender.tally.renders = 0
  const start = performance.now()
  for (let i = 0; i < times; i++) {
    const [id, name] = [(++renames * 97) % count, `Renamed ${renames}`]
    rename((users) => users.with(id, { id, name }))
    await until(() => rows[id].textContent === name)
  }
  const value = ((performance.now() - start) * 1000) / times / count
  checkRequests(1)
  return { value, renders: contender.tally.renders / times }
}
