/** @jsxImportSource preact */
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Probe } from '../model/probe.js'
import { Icon, Logo } from './parts.js'
import { Queries } from './queries.js'
import { useLive } from './redraw.js'
import { useRoomForPanel } from './room.js'
import { Runs } from './runs.js'

const VIEWS = { Queries, Timeline: Runs }
type Tab = keyof typeof VIEWS
const TABS = Object.keys(VIEWS) as Tab[]

interface Props {
  probe: Probe
  takesFocus: boolean
  onClose(): void
}

export function Panel({ probe, takesFocus, onClose }: Props) {
  useLive(probe)
  const [tab, setTab] = useState<Tab>('Queries')
  const [isTall, setIsTall] = useState(false)
  const tabList = useRef<HTMLDivElement>(null)
  const { panel, spacer } = useRoomForPanel()
  const { overrides } = probe
  const { owner } = probe.table
  const counts = { Queries: probe.entries.length, Timeline: probe.timeline.size }

  const focusTab = (index: number) => tabList.current?.querySelectorAll('button')[index]?.focus()
  useLayoutEffect(() => {
    if (takesFocus) focusTab(0)
  }, [takesFocus])

  function stepTab({ key }: KeyboardEvent) {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return
    // With two tabs, either arrow leads to the other.
    const other = 1 - TABS.indexOf(tab)
    setTab(TABS[other]!)
    focusTab(other)
  }

  function closeOnEscape(event: KeyboardEvent) {
    // In a filter that has text, Escape clears that.
    const isClearing =
      event.target instanceof HTMLInputElement &&
      event.target.type === 'search' &&
      event.target.value
    if (event.key === 'Escape' && !isClearing) onClose()
  }

  function liftAll() {
    overrides.liftAll()
    // This button is about to go.
    focusTab(TABS.indexOf(tab))
  }

  return (
    <>
      <div ref={spacer} part="spacer" />
      <section
        ref={panel}
        class="panel"
        part="panel"
        lang="en"
        aria-label="Upshot devtools"
        data-tall={isTall}
        onKeyDown={closeOnEscape}
      >
        <div class="top">
          <h2>
            <Logo />
            <span>Upshot</span>
          </h2>
          <div ref={tabList} class="tabs" role="tablist" aria-label="Views" onKeyDown={stepTab}>
            {TABS.map((name) => (
              <button
                key={name}
                id={name}
                type="button"
                role="tab"
                aria-selected={name === tab}
                tabIndex={name === tab ? 0 : -1}
                onClick={() => setTab(name)}
              >
                {name} <small>{counts[name].toLocaleString('en')}</small>
              </button>
            ))}
          </div>
          {owner !== undefined && (
            <p class="owner">
              Owner <b>{owner}</b>
            </p>
          )}
          <div class="overrides">
            {overrides.forcedCount > 0 && (
              <button type="button" class="button warning" onClick={liftAll}>
                Lift all ({overrides.forcedCount} forced)
              </button>
            )}
            <label class="switch">
              Offline, as far as Upshot knows
              <input
                type="checkbox"
                role="switch"
                checked={overrides.isOffline}
                onChange={(event) => overrides.setOffline(event.currentTarget.checked)}
              />
            </label>
          </div>
          <button
            type="button"
            class="icon"
            aria-label="Tall panel"
            aria-pressed={isTall}
            onClick={() => setIsTall(!isTall)}
          >
            <Icon name={isTall ? 'down' : 'up'} />
          </button>
          <button type="button" class="icon" aria-label="Close Upshot devtools" onClick={onClose}>
            <Icon name="close" />
          </button>
        </div>
        <p class="notice" aria-live="polite">
          {overrides.isOffline &&
            'Only what has waitForNetwork waits. No request is blocked, so all others still go out.'}
        </p>
        {TABS.map((name) => {
          const View = VIEWS[name]
          // A view that is not shown keeps its filter and its selection, and draws nothing.
          // A `clear()` resets both, since they may hold the last user's words.
          return <View key={`${name} ${probe.clears}`} probe={probe} isShown={name === tab} />
        })}
      </section>
    </>
  )
}
