import { createRoot } from 'react-dom/client'

/** Renders a `Row` for each id, inside whatever `provide` puts around them. */
export function render(target, groups, Row, provide = (rows) => rows) {
  const root = createRoot(target)
  const rows = groups.map((ids) => (
    <div key={ids[0]}>
      {ids.map((id) => (
        <Row key={id} id={id} />
      ))}
    </div>
  ))
  root.render(provide(rows))
  return { unmount: () => root.unmount() }
}
