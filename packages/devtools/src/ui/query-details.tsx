/** @jsxImportSource preact */
import type { Entry } from '@upshot/core/internal'
import { useRef } from 'preact/hooks'
import { invalidate, reload, remove, whyNoReload } from '../model/commands.js'
import { dueFor } from '../model/due.js'
import { edgesOf, edgeTexts, phaseOf, queueTexts } from '../model/kinds.js'
import type { Probe } from '../model/probe.js'
import { clockTime, duration, keyText, outcomeText, whyStarted } from '../model/words.js'
import { Badge, Facts, Label, Section } from './parts.js'
import { Patches } from './patches.js'
import { Things } from './things.js'
import { Tree } from './tree.js'
import { TryState } from './try-state.js'
import { Value } from './value.js'

const RECENT_RUNS = 5

interface Props {
  probe: Probe
  entry: Entry
  now: number
  onFilter(filter: string): void
}

export function QueryDetails({ probe, entry, now, onFilter }: Props) {
  const { query, snapshot, readers, contents, isFresh } = entry
  const { state, failure, updatedAt, refreshing } = snapshot
  const { timeline, overrides } = probe
  const buttons = useRef<HTMLDivElement>(null)
  const obstacle = whyNoReload(entry)
  const runs = timeline.runs
    .filter(({ source, phase }) => !phase && source.key === query.key && source.name === query.name)
    .slice(0, RECENT_RUNS)

  const act = (command: (entry: Entry) => void) => () => {
    // An entry that nobody reads goes at once, and this button with it.
    if (command === remove && !readers.size)
      buttons.current?.closest<HTMLElement>('.view')?.querySelector('input')?.focus()
    timeline.asPanel(() => command(entry))
  }

  return (
    <>
      <div class="heading">
        <h3>
          <Label name={query.name} input={keyText(query.key)} />
        </h3>
        <div ref={buttons} class="buttons">
          <button type="button" class="button" disabled={!!obstacle} onClick={act(reload)}>
            Reload
          </button>
          <button type="button" class="button" onClick={act(invalidate)}>
            Invalidate
          </button>
          <button type="button" class="button" onClick={act(remove)}>
            Remove
          </button>
        </div>
      </div>
      {obstacle && <p class="hint">It cannot be reloaded from here. {obstacle}</p>}
      <Facts
        facts={{
          [entry.overlay ? 'Real state' : 'State']: (
            <>
              <Badge state={state._state} /> {refreshing && 'refreshing'}
            </>
          ),
          Phase: phaseOf(entry),
          Edges: edgeTexts(entry).join(', '),
          Writes: queueTexts(entry).join(', '),
          Readers: `${readers.size}`,
          Age:
            updatedAt.isSome() &&
            `${duration(now - updatedAt.val)}, ${isFresh ? 'fresh' : 'stale'}`,
          From: probe.isRestored(entry) && 'storage',
          Due: dueFor(entry, now).join(', ') || 'nothing',
        }}
      />
      <TryState overrides={overrides} entry={entry} pastErrors={probe.errorsOf(entry)} />
      {failure.isSome() && (
        <Section title="Error">
          <Tree value={failure.val} />
        </Section>
      )}
      {edgesOf(entry).map(
        ({ side, state }) =>
          state.isFailed() && (
            <Section
              key={side}
              title={`Error of the ${side === 'more' ? 'next page' : 'page before'}`}
            >
              <Tree value={state.val} />
            </Section>
          ),
      )}
      {contents.layers.length > 0 ? (
        <Patches contents={contents} name={entry.query.name} />
      ) : (
        contents.value.isSome() && <Value entry={entry} />
      )}
      <Things entry={entry} onPick={onFilter} />
      {snapshot.extra !== undefined && (
        <Section title="Pages">
          <Tree value={snapshot.extra} startsOpen={false} />
        </Section>
      )}
      {typeof query.input === 'object' && (
        <Section title="Input">
          <Tree value={query.input} />
        </Section>
      )}
      {runs.length > 0 && (
        <Section title="Why it ran">
          <ol class="reasons">
            {runs.map((run) => (
              <li key={run.number}>
                <time>{clockTime(run.start)}</time>
                <span>Because {whyStarted(run)}.</span>
                <Badge state={run.status}>{outcomeText(run)}</Badge>
              </li>
            ))}
          </ol>
        </Section>
      )}
    </>
  )
}
