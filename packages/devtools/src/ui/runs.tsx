/** @jsxImportSource preact */
import { useState } from 'preact/hooks'
import { bars } from '../model/bars.js'
import type { Probe } from '../model/probe.js'
import type { Run } from '../model/timeline.js'
import {
  causeText,
  clockTime,
  inputText,
  lineOf,
  matcher,
  nameOf,
  outcomeText,
  searchTextOf,
  timeText,
} from '../model/words.js'
import { List } from './list.js'
import { Badge, Filter, Label } from './parts.js'
import { RunDetails } from './run-details.js'

/** The timeline. */
export function Runs({ probe: { timeline }, isShown }: { probe: Probe; isShown: boolean }) {
  const [filter, setFilter] = useState('')
  const [selected, select] = useState<Run>()
  /** What the last press of Copy made, and whether the clipboard took it. */
  const [copy, setCopy] = useState<{ text: string; isTaken: boolean }>()
  if (!isShown) return null

  const matches = matcher(filter)
  const now = Date.now()
  const runs = timeline.runs.filter((run) => !filter || matches(searchTextOf(run, now)))

  async function copyRuns() {
    const text = runs.map(lineOf).reverse().join('\n')
    try {
      await navigator.clipboard.writeText(text)
      setCopy({ text, isTaken: true })
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      setCopy({ text, isTaken: false })
    }
  }

  function clear() {
    timeline.clear()
    select(undefined)
    setCopy(undefined)
  }

  return (
    <div class="view runs" role="tabpanel" aria-labelledby="Timeline">
      <div class="main">
        <div class="tools">
          <Filter label="Filter runs" value={filter} onChange={setFilter} />
          <span class="hint" role="status">
            {copy?.isTaken && 'Copied'}
          </span>
          <button
            type="button"
            class="button"
            disabled={!runs.length}
            onClick={copyRuns}
            onBlur={() => copy?.isTaken && setCopy(undefined)}
          >
            Copy
          </button>
          <button type="button" class="button" onClick={clear}>
            Clear
          </button>
        </div>
        {copy && !copy.isTaken && (
          <div class="tools by-hand">
            <label>
              The clipboard is closed to this page. Copy from here:
              <textarea
                readOnly
                value={copy.text}
                onFocus={(event) => event.currentTarget.select()}
              />
            </label>
            <button type="button" class="button" onClick={() => setCopy(undefined)}>
              Done
            </button>
          </div>
        )}
        {runs.length ? (
          <List
            key={filter}
            label="Runs, newest first"
            items={runs}
            selected={selected}
            onSelect={select}
            draw={(inView) => rowsOf(inView, now)}
          />
        ) : (
          <p class="blank">
            {filter
              ? 'No run matches the filter.'
              : 'Each run of a load, a query or an action is drawn here.'}
          </p>
        )}
      </div>
      <div class="details" role="group" aria-label="Details" tabIndex={0} data-empty={!selected}>
        {selected ? (
          <RunDetails key={selected.number} run={selected} now={now} />
        ) : (
          <p class="blank">Pick a run to see why it started, and how it ended.</p>
        )}
      </div>
    </div>
  )
}

/** The rows in view share one time axis. */
function rowsOf(newestFirst: Run[], now: number) {
  return bars([...newestFirst].reverse(), now)
    .reverse()
    .map((run) => (
      <>
        <Label name={nameOf(run.source)} input={inputText(run.source)} />
        <Badge state={run.status}>{outcomeText(run)}</Badge>
        <span class="aside">
          <span class="cause">{causeText(run)}</span> · {run.source.kind} · {clockTime(run.start)}
        </span>
        <span class="track" data-state={run.status}>
          <span style={{ left: `${run.left * 100}%`, width: `${run.width * 100}%` }} />
        </span>
        <span class="notes">{run.cause && timeText(run.ms)}</span>
      </>
    ))
}
