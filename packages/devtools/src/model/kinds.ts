// What a live query, a paged list and the outbox's queue have to tell, beside what any query does.
import type { Entry, Snapshot, State } from '@upshot/core/internal'

type Special = Snapshot & { phase?: string; more?: State; earlier?: State }

/** Where the connection of a live query stands. */
export const phaseOf = ({ snapshot }: Entry): string | undefined => (snapshot as Special).phase

/** The ends of a paged list at which a page is on its way, or has failed. */
export const edgesOf = ({ snapshot }: Entry): { side: string; state: State }[] =>
  (['earlier', 'more'] as const).flatMap((side) => {
    const state = (snapshot as Special)[side]
    return state ? { side, state } : []
  })

export const edgeTexts = (entry: Entry): string[] =>
  edgesOf(entry).map(({ side, state }) => `${side}: ${state._state}`)

/** The names of the queue of `createOutbox`, and of `startOffline`. */
const QUEUES = ['@upshot/outbox', '@upshot/queue']

/** How many of the outbox's writes are in each state. Its query is `Done` whatever they are. */
export function queueTexts({ query, contents: { value } }: Entry): string[] {
  if (!QUEUES.includes(query.name) || !Array.isArray(value.val)) return []
  const states = value.val.map((write: { _state: string }) => write._state)
  return ['Refused', 'Sending', 'Waiting'].flatMap((state) => {
    const count = states.filter((other) => other === state).length
    return count ? `${count} ${state.toLowerCase()}` : []
  })
}

/** The entities that an entry holds, such as `post(7)`. */
export const thingsIn = (entry: Entry): string[] =>
  [...entry.table.extensions.values()]
    .flatMap((extension) => [...(extension.labelsIn?.(entry) ?? [])])
    // The labels also have each entity's bare name.
    .filter((label) => label.endsWith(')'))
