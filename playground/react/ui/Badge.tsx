import type { Loading } from '@upshot/core'

export function Badge({
  state,
  refreshing,
}: {
  state: Loading<unknown, unknown>
  refreshing: boolean
}) {
  return (
    <span className="badge" data-state={state._state}>
      {state._state}
      {refreshing && ', refreshing'}
    </span>
  )
}
