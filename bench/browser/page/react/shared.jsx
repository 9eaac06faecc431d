import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

/** Renders an element in a root of its own. */
export function renderOne(target, element) {
  const root = createRoot(target)
  root.render(element)
  return { unmount: () => root.unmount(), replace: (next) => flushSync(() => root.render(next)) }
}

/** What `rowOf` makes of each id, in its group. */
export const inGroups = (groups, rowOf) =>
  groups.map((ids) => <div key={ids[0]}>{ids.map(rowOf)}</div>)

/**
 * Renders a `Row` for each id, inside whatever `provide` puts around them. Its `render` does so again
 * at once, with the same components and their ids moved on by `from`.
 */
export function render(target, groups, Row, provide = (rows) => rows) {
  const rowsFrom = (from) => provide(inGroups(groups, (id) => <Row key={id} id={from + id} />))
  const { unmount, replace } = renderOne(target, rowsFrom(0))
  return { unmount, render: ({ from }) => replace(rowsFrom(from)) }
}
