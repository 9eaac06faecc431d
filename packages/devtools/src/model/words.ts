// How the panel says things.
import { preview } from '../inspect/preview.js'
import type { Cause, DropCause, Phase, Run, Source } from './timeline.js'

const REASONS: Record<Cause, string> = {
  mount: 'a reader mounted',
  input: 'a reader’s input changed',
  reload: 'reload() was called',
  load: 'the cache was asked to load it',
  invalidate: 'it was invalidated',
  write: 'a write made it stale',
  set: 'a value was set',
  hydrate: 'hydrated data disagreed with the cache',
  poll: 'a poll was due',
  focus: 'the page came to the front',
  reconnect: 'the network came back',
  retry: 'a try had failed',
  clear: 'the cache was cleared',
  remove: 'it was removed from the cache',
  call: 'it was called',
  cut: 'its stream failed after the first chunk',
  more: 'the next page was asked for',
  earlier: 'the page before was asked for',
}

const DROP_REASONS: Partial<Record<DropCause, string>> = {
  unmount: 'its last reader left',
  call: 'a newer call took its place',
  stop: 'stop() was called',
}

/** Each completes "This stream…". */
export const PHASES: Record<Phase, string> = {
  Idle: 'was closed, since nothing needs it now',
  Connecting: 'began to connect',
  Open: 'is open. Its run ends with the first chunk, and the rest follow',
  Reconnecting: 'lost its connection, and is trying again',
  Ended: 'has ended',
  Stopped: 'was stopped by stop()',
}

/** Completes "It started because…". A newer core may have causes that are unknown here. */
export function whyStarted({ cause, by, source }: Run): string {
  if (!cause) return 'of something before the panel was mounted'
  if (by === 'panel') return 'of a button in this panel'
  if (by) return `${by.name ? `the action ${by.name}` : 'an action'} made it stale`
  const reason = REASONS[cause] ?? cause
  const isNeeded = source.kind === 'query' && ['mount', 'input', 'load'].includes(cause)
  return isNeeded ? `${reason}, and there was no fresh value` : reason
}

/** Completes "It was dropped because…". */
export const whyDropped = (cause: DropCause): string =>
  DROP_REASONS[cause] ?? REASONS[cause as Cause] ?? cause

export const nameOf = ({ name, kind }: Pick<Source, 'name' | 'kind'>): string =>
  name ?? `unnamed ${kind}`

/** How much of an input is shown in a row. */
const LONGEST_INPUT = 120

export const keyText = (key: string): string =>
  key === 'undefined' ? '' : key.slice(0, LONGEST_INPUT)

/** An action's input is left out, since it may be a password and rows get copied. */
export function inputText({ kind, key, input }: Source): string {
  if (key !== undefined) return keyText(key)
  const isEmpty = input === undefined || (Array.isArray(input) && !input.length)
  return kind === 'action' || isEmpty ? '' : preview(input)
}

export function outcomeText({ status, tries, droppedBy, phase }: Run): string {
  if (phase) return phase
  if (droppedBy) return `Dropped: ${droppedBy}`
  return tries > 1 ? `${status}, try ${tries}` : status
}

export function causeText({ cause, by, phase }: Run): string {
  if (!cause) return phase ? 'stream' : 'unseen'
  return by ? `${cause} by ${by === 'panel' ? 'this panel' : nameOf(by)}` : cause
}

export const timeText = (ms: number): string => `${ms.toLocaleString('en')} ms`

/** What the filter searches: all that a run's row shows, and all that is copied of it. */
export const searchTextOf = (run: Run, now: number): string =>
  `${lineOf(run)} ${causeText(run)} · ${run.cause ? timeText((run.end ?? now) - run.start) : ''}`

/** A run in one line, as it is copied. */
export function lineOf(run: Run): string {
  const { source, start, end, cause, status, outcome, phase } = run
  return [
    clockTime(start),
    source.kind,
    `${nameOf(source)} ${inputText(source)}`.trim(),
    phase ? 'stream' : `${cause ?? 'unseen'} (${whyStarted(run)})`,
    outcomeText(run),
    cause && end !== undefined && `${end - start} ms`,
    status === 'Failed' && outcome && preview(outcome.val),
  ]
    .filter(Boolean)
    .join('  ')
}

export function duration(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000))
  if (seconds < 100) return `${seconds} s`
  if (seconds < 100 * 60) return `${Math.round(seconds / 60)} min`
  if (seconds < 48 * 3600) return `${Math.round(seconds / 3600)} h`
  return `${Math.round(seconds / 86_400)} d`
}

export function clockTime(time: number): string {
  const date = new Date(time)
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`

/** The test for a filter: a text must hold each of its words, and none that has a `-` before it. */
export function matcher(filter: string): (text: string) => boolean {
  const words = filter.toLowerCase().split(/\s+/)
  return (text) => {
    const lower = text.toLowerCase()
    return words.every((word) =>
      word.startsWith('-') ? word === '-' || !lower.includes(word.slice(1)) : lower.includes(word),
    )
  }
}
