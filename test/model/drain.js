import { setImmediate } from 'node:timers/promises'

/** Lets every microtask and render run. React schedules its work with `setImmediate`. */
export async function drain() {
  do await setImmediate()
  while (process.getActiveResourcesInfo().includes('Immediate'))
}
