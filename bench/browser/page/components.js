// A contender exports `show(target, groups)`, which mounts a row for each id in each
// group, and returns `{ unmount, clear? }`.
import { server, userOf } from './api.js'

/** Rows come in groups: with one flat list, each separate React commit would walk all of it. */
const GROUP = 50

const { port1, port2 } = new MessageChannel()

/** Lets other tasks run, without the delay of a timer. */
const nextTask = () =>
  new Promise((resolve) => {
    port1.onmessage = resolve
    port2.postMessage(null)
  })

async function until(isDone) {
  const deadline = performance.now() + 120_000
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error('The rows did not load in two minutes.')
    await nextTask()
  }
  // Effects that follow the last commit are part of the work.
  for (let i = 0; i < 3; i++) await nextTask()
}

/** Mounts `count` rows, and waits until they have loaded, or else have asked a silent server. */
async function mount({ show }, { from = 0, count, answers = true }) {
  const ids = Array.from({ length: count }, (_, i) => from + i)
  const groups = Array.from({ length: count / GROUP }, (_, i) =>
    ids.slice(i * GROUP, (i + 1) * GROUP),
  )
  // Hidden, since layout and paint are the same for all and would only blur the ratios.
  const target = Object.assign(document.createElement('div'), { hidden: true })
  document.body.append(target)
  Object.assign(server, { requests: 0, answers })

  let rows = []
  let loaded = 0
  const start = performance.now()
  const { unmount, clear } = show(target, groups)
  await until(() => {
    if (server.requests < count) return false
    if (!answers) return true
    if (!rows.length) rows = target.querySelectorAll('p')
    while (loaded < rows.length && rows[loaded].textContent !== 'Loading') loaded++
    return loaded === count
  })
  const ms = performance.now() - start

  if (server.requests !== count) throw new Error(`${count} rows made ${server.requests} requests.`)
  const wrong = [...rows].findIndex((row, i) => row.textContent !== userOf(ids[i]).name)
  if (wrong >= 0) throw new Error(`Row ${wrong} shows "${rows[wrong].textContent}".`)

  async function leave() {
    await unmount()
    target.remove()
    await nextTask()
  }
  return { ms, leave, clear }
}

/** Microseconds per component, from mounting until every one shows its user. */
export async function mountAndLoad(contender, count) {
  const { ms, leave, clear } = await mount(contender, { count })
  await leave()
  clear?.()
  return { value: (ms * 1000) / count }
}

const BATCH = 1000
let staying
let batches = 0

/**
 * Mounts and unmounts `count` more components, and never clears the cache. In turn, a batch loads
 * new ids, leaves before its replies come, or reads the ids of components that stay mounted.
 */
export async function churn(contender, count) {
  await (staying ??= mount(contender, { count: BATCH }))
  for (let done = 0; done < count; done += BATCH) {
    const from = ++batches * BATCH
    const kind = [{ from }, { from, answers: false }, { from: 0 }][batches % 3]
    await (await mount(contender, { count: BATCH, ...kind })).leave()
  }
  // Timers fire in order, so this one follows every eviction.
  await new Promise((resolve) => setTimeout(resolve, 50))
}
