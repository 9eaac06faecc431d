// The cost of coming and going. For what a contender exports, see mount.js.
import { mount } from './mount.js'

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
