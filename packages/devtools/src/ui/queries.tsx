/** @jsxImportSource preact */
import type { Entry } from '@upshot/core/internal'
import { useMemo, useState } from 'preact/hooks'
import { dueFor } from '../model/due.js'
import { edgeTexts, phaseOf, queueTexts, thingsIn } from '../model/kinds.js'
import { isGone } from '../model/overrides.js'
import type { Probe } from '../model/probe.js'
import { counted, duration, keyText, matcher } from '../model/words.js'
import { Calls } from './calls.js'
import { List } from './list.js'
import { Badge, Filter, Label } from './parts.js'
import { QueryDetails } from './query-details.js'

export function Queries({ probe, isShown }: { probe: Probe; isShown: boolean }) {
  const [filter, setFilter] = useState('')
  const [chosen, choose] = useState(probe.overrides.firstForced)
  const all = isShown ? probe.entries : undefined
  const { changes } = probe
  const entries = useMemo(() => {
    // What a query holds changes with its value.
    void changes
    const matches = matcher(filter)
    return filter ? all?.filter((entry) => matches(searchTextOf(entry))) : all
  }, [all, filter, changes])
  if (!entries) return null

  // A query that was removed and has been loaded again is a new entry.
  const selected = chosen && isGone(chosen) ? chosen.table.find(chosen.query) : chosen
  const now = Date.now()
  return (
    <div class="view queries" role="tabpanel" aria-labelledby="Queries">
      <div class="main">
        <div class="tools">
          <Filter label="Filter queries" value={filter} onChange={setFilter} />
        </div>
        <Calls table={probe.table} />
        {entries.length ? (
          <List
            key={filter}
            label="Queries"
            items={entries}
            selected={selected}
            onSelect={choose}
            draw={(inView) => inView.map((entry) => rowOf(entry, now))}
          />
        ) : (
          <p class="blank">{filter ? 'No query matches the filter.' : 'The cache is empty.'}</p>
        )}
      </div>
      <div class="details" role="group" aria-label="Details" tabIndex={0} data-empty={!selected}>
        {selected ? (
          <QueryDetails
            key={`${selected.query.name} ${selected.query.key}`}
            probe={probe}
            entry={selected}
            now={now}
            onFilter={setFilter}
          />
        ) : (
          <p class="blank">Pick a query to see its value, or to try a state on it.</p>
        )}
      </div>
    </div>
  )
}

const searchTextOf = (entry: Entry) =>
  [entry.query.name, entry.query.key, ...thingsIn(entry)].join(' ')

function rowOf(entry: Entry, now: number) {
  const { query, shown, snapshot, readers, contents, overlay } = entry
  const patches = contents.layers.length
  const notes = [
    overlay && 'forced',
    phaseOf(entry),
    ...edgeTexts(entry),
    ...queueTexts(entry),
    snapshot.refreshing && 'refreshing',
    patches && counted(patches, 'patch', 'patches'),
  ].filter(Boolean)
  const facts = [
    counted(readers.size, 'reader'),
    snapshot.updatedAt.isSome() && `${duration(now - snapshot.updatedAt.val)} old`,
    ...dueFor(entry, now),
  ].filter(Boolean)
  return (
    <>
      <Label name={query.name} input={keyText(query.key)} />
      <Badge state={shown.state._state} />
      <span class="aside">{facts.join(' · ')}</span>
      <span class="notes">{notes.join(' · ')}</span>
    </>
  )
}
