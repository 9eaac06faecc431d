const text = (val) => {
  if (val instanceof Error) return `${val._state ?? val.name}: ${val.message}`
  try {
    return typeof val === 'object' ? JSON.stringify(val) : String(val)
  } catch {
    return 'unprintable'
  }
}

/** A value as the tests write it: `Pending`, `Done(Ada)`, `Done(Ada) refreshing`. */
export function label(state, refreshing) {
  const payload = ['Pending', 'Idle'].includes(state._state) ? '' : `(${text(state.val)})`
  return `${state._state}${payload}${refreshing ? ' refreshing' : ''}`
}

/** The list without the items that only repeat the one before. */
export const changes = (list) => list.filter((item, index) => item !== list[index - 1])
