// The two kinds of row that time components. `task` names a function of page/main.js, which is
// handed the contender in `file` and a number of components, and gives its time for each.
import { isWanted } from '../shared/flags.js'
import { againstItself, interleave } from '../shared/rounds.js'
import { median } from '../shared/table.js'

export const COUNT = 2000

/** Times contenders, given by name as `[file, count]`. */
async function race(open, task, contenders, rounds) {
  const pages = {}
  for (const [name, [file]] of Object.entries(contenders)) pages[name] = await open(file)
  const contend = (name) => pages[name].work(task, contenders[name][1])
  const samples = await interleave(Object.keys(pages), contend, { rounds, warmUps: 5 })
  for (const page of Object.values(pages)) await page.close()
  return samples
}

/** Times one of ours beside its peers. Gives a row for each; the fastest is first, with the target. */
export async function* sideBySide(
  open,
  { work, task, file, peers, target, unit = 'µs', rounds = 21 },
) {
  if (!isWanted(work)) return
  const files = Object.entries({ ours: file, ...peers })
  const contenders = Object.fromEntries(files.map(([name, file]) => [name, [file, COUNT]]))
  const { ours, ...others } = await race(open, task, contenders, rounds)
  const [fastest, ...rest] = Object.entries(others)
    .map(([against, theirs]) => ({ work, unit, ours, against, theirs }))
    .sort((a, b) => median(a.theirs) - median(b.theirs))
  yield* [{ ...fastest, target }, ...rest]
}

/** Times one of ours beside itself, with ten times as many. */
export async function* atTenTimes(open, { work, task, file, unit = 'µs' }) {
  if (!isWanted(work)) return
  const contenders = { small: [file, COUNT], large: [file, COUNT * 10] }
  const { small, large } = await race(open, task, contenders, 9)
  yield { work, unit, ours: large, ...againstItself('at 2,000', small) }
}
