// Times one contender, alone in this process. It counts CPU time, which other processes disturb least.
import { contenders } from './contenders.js'

const ROWS = 100
const COPIES = 10
/** Each kind of work is repeated until it has taken this many µs, or has run `most` times. */
const ENOUGH = 400_000

const [name, work, size] = process.argv.slice(2)
const queries = +size
const app = await contenders[name]()

/** The first lists share one post, and all other rows are different. */
const rowsOf = (list) =>
  Array.from({ length: ROWS }, (_, row) => {
    const id = list < COPIES && row === 50 ? 'shared' : `${list}-${row}`
    return { id, title: `Post ${id}`, likes: 0, isDraft: false }
  })

async function microsecondsOf(step, most) {
  const start = process.cpuUsage()
  for (let count = 1; ; count++) {
    await step()
    const { user, system } = process.cpuUsage(start)
    if (user + system > ENOUGH || count === most) return (user + system) / count
  }
}

app.fill(Array.from({ length: queries }, (_, list) => rowsOf(list)))
for (let list = 0; list < COPIES; list++) app.follow(list)

let count = 0
const replies = Array.from({ length: 400 }, (_, index) => rowsOf(queries + index))

/** Each has the step to time, and what the contenders must agree on after it. */
const { step, answer } = {
  change: {
    step: () => app.change({ id: 'shared', title: `Title ${++count}` }),
    answer: () =>
      [0, COPIES - 1, COPIES].map((list) => app.read(list)[50].title === `Title ${count}`),
  },
  store: {
    step: () => app.load(queries + count, replies[count++]),
    answer: () => app.read(queries),
  },
}[work]

// The first is a warm-up.
await microsecondsOf(step, replies.length / 2)
globalThis.gc()
const value = await microsecondsOf(step, replies.length / 2)
console.log(JSON.stringify({ value, answer: answer() }))
// The caches' timers would keep the process alive.
process.exit()
