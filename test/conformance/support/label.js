const text = (val) => {
  if (val instanceof Error) return `${val._state ?? val.name}: ${val.message}`
  try {
    return typeof val === 'object' ? JSON.stringify(val) : String(val)
  } catch {
    return 'unprintable'
  }
}

const groupLabel = (states) =>
  Array.isArray(states)
    ? `[${states.map((state) => label(state)).join(', ')}]`
    : `{${Object.entries(states)
        .map(([name, state]) => `${name}: ${label(state)}`)
        .join(', ')}}`

/** A value as the tests write it: `Pending`, `Done(Ada) refreshing`, `[Idle, Done(Ada)]`. */
export function label(state, refreshing) {
  const note = refreshing ? ' refreshing' : ''
  if (!state._state) return groupLabel(state) + note
  const payload = ['Pending', 'Idle'].includes(state._state) ? '' : `(${text(state.val)})`
  return `${state._state}${payload}${note}`
}

/** The list without the items that only repeat the one before. */
export const changes = (list) => list.filter((item, index) => item !== list[index - 1])
