/** @jsxImportSource preact */
import type { Entry } from '@upshot/core/internal'
import { thingsIn } from '../model/kinds.js'
import { Section } from './parts.js'

const MOST_THINGS = 12

/** The entities that a query holds. Picking one lists every query that holds it. */
export function Things({ entry, onPick }: { entry: Entry; onPick(thing: string): void }) {
  const things = thingsIn(entry)
  if (!things.length) return null
  return (
    <Section title="Holds">
      <div class="choices">
        {things.slice(0, MOST_THINGS).map((thing) => (
          <button key={thing} type="button" class="button" onClick={() => onPick(thing)}>
            {thing}
          </button>
        ))}
        {things.length > MOST_THINGS && (
          <span class="hint">and {things.length - MOST_THINGS} more</span>
        )}
      </div>
      <p class="hint">Pick one, or type it in the filter, to list the queries that hold it.</p>
    </Section>
  )
}
