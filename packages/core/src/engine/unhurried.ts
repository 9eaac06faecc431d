/**
 * True while readers are told of a change that need not interrupt other rendering, such as one more
 * chunk of a stream. React restarts a transition for any other change of a store.
 */
export let isUnhurried = false

export function unhurried(change: () => void): void {
  isUnhurried = true
  try {
    change()
  } finally {
    isUnhurried = false
  }
}
