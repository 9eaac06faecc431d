// What a live query and a paged list keep in their snapshots, beside what any query does.
import type { Entry, Snapshot, State } from '@upshot/core/internal'

type Special = Snapshot & { phase?: string; more?: State; earlier?: State }

/** Where the connection of a live query stands. */
export const phaseOf = ({ snapshot }: Entry): string | undefined => (snapshot as Special).phase

/** The ends of a paged list at which a page is on its way, or has failed. */
export const edgesOf = ({ snapshot }: Entry): string[] =>
  (['earlier', 'more'] as const).flatMap((side) => {
    const edge = (snapshot as Special)[side]
    return edge ? `${side}: ${edge._state}` : []
  })
