// What this page knows of each resource by its name alone. A hydrated entry or a stored record has
// only a name, and a group or an entity must reach it all the same.
import { checkFunction, wrong } from '../../values/kind.js'
import type { Extension, Table } from '../store/table.js'
import type { Definition } from './query.js'
import { setOf } from './target.js'

export interface Known {
  readonly task: Definition['task']
  /** The names of its groups. */
  readonly groups: readonly unknown[]
  readonly holds: Definition['options']['holds']
}

export const definitions = /* @__PURE__ */ new Map<string, Known>()

/**
 * A new task under an old name, as after a hot reload, replaces what was known. The same task with
 * other options adds to it, since both definitions stay in use and share their entries.
 */
export function noteDefinition({ name, task, options: { groups = [], holds } }: Definition): void {
  const subject = `resource "${name}": `
  if (holds) checkFunction(`${subject}holds`, holds)
  const names = [groups].flat().map((group) => {
    const description = setOf(group)?.description
    if (description?.kind === 'group') return description.data
    throw wrong(`${subject}each of groups`, 'made by group()', group)
  })
  const known = definitions.get(name)
  const older = known?.task === task ? known : undefined
  const all = new Set([...names, ...(older?.groups ?? [])])
  definitions.set(name, { task, groups: [...all], holds: holds ?? older?.holds })
}

/** The extension that knows which entries hold which things. A bundle without `entity` has none. */
export let EntityIndex: (new (table: Table) => Extension) | undefined

export function setEntityIndex(Index: typeof EntityIndex): void {
  EntityIndex = Index
}
