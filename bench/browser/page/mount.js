// A contender exports `show(target, groups)`, which mounts a row for each id in each group, and
// returns `{ unmount, clear? }`, with whatever else its work needs.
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

export async function until(isDone) {
  const deadline = performance.now() + 120_000
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error('The rows did not load in two minutes.')
    await nextTask()
  }
  // Effects that follow the last commit are part of the work.
  for (let i = 0; i < 3; i++) await nextTask()
}

/** Gives the test of whether no row is loading any more. Over all its calls it makes one pass. */
export function allLoaded(target, count) {
  let rows = []
  let loaded = 0
  return () => {
    if (!rows.length) rows = target.querySelectorAll('p')
    while (loaded < rows.length && rows[loaded].textContent !== 'Loading') loaded++
    return loaded === count
  }
}

export function checkRequests(count) {
  if (server.requests !== count) throw new Error(`${server.requests} requests, not ${count}.`)
}

/** Throws unless the rows show the users from an id on. */
export function checkRows(target, from) {
  target.querySelectorAll('p').forEach(({ textContent }, i) => {
    if (textContent !== userOf(from + i).name) throw new Error(`Row ${i} shows "${textContent}".`)
  })
}

/** Mounts `count` rows, and waits until they have loaded, or else have asked a silent server. */
export async function mount({ show }, { from = 0, count, requests = count, answers = true }) {
  const groups = Array.from({ length: count / GROUP }, (_, group) =>
    Array.from({ length: GROUP }, (_, i) => from + group * GROUP + i),
  )
  // Hidden, since layout and paint are the same for all and would only blur the ratios.
  const target = Object.assign(document.createElement('div'), { hidden: true })
  document.body.append(target)
  Object.assign(server, { requests: 0, answers })

  const isLoaded = allLoaded(target, count)
  const start = performance.now()
  const { unmount, ...handles } = show(target, groups)
  await until(() => server.requests >= requests && (!answers || isLoaded()))
  const ms = performance.now() - start
  checkRequests(requests)
  if (answers) checkRows(target, from)

  async function leave() {
    await unmount()
    target.remove()
    await nextTask()
  }
  return { ...handles, ms, target, leave }
}
