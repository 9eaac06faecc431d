/** @jsxImportSource preact */
import type { Table } from '@upshot/core/internal'
import { nameOf } from '../model/words.js'
import { Badge } from './parts.js'

const MOST_CALLS = 6

/** The calls of actions that are under way. Their inputs are in the timeline, behind a click. */
export function Calls({ table }: { table: Table }) {
  // Those from before a `clear()` are the last user's.
  const calls = [...table.calls].filter(({ caller }) => !caller.isOutdated)
  if (!calls.length) return null
  return (
    <ul class="tools calls" aria-label="Calls under way">
      {calls.slice(0, MOST_CALLS).map(({ source, phase, progress }, index) => (
        <li key={index}>
          <b>{nameOf(source)}</b>{' '}
          <Badge state="Pending">
            {phase}
            {phase === 'Sending' && progress > 0 && ` ${Math.round(progress * 100)}%`}
          </Badge>
        </li>
      ))}
      {calls.length > MOST_CALLS && <li class="hint">and {calls.length - MOST_CALLS} more</li>}
    </ul>
  )
}
