import * as core from '@upshot/core'
import { usePages } from '@upshot/react'
import { pagesStore } from '@upshot/svelte'
import type { NotFound, User } from '../app.js'

declare const get: (cursor?: string) => Promise<core.Result<NotFound, Reply>>
type Reply = { items: User[]; next?: string; total: number }

const key = (user: User) => user.id
export const team = core.pagedResource(
  'team',
  (_name: string, { cursor }: core.PageContext<string>) => get(cursor),
  { key },
)
export const query = team('a')
export const needing = core.pagedResource(
  'own',
  (_: void, { cursor }: core.PageContext<string>, client: typeof get) => client(cursor),
  { key },
)()
export const defined = <Item>(
  task: () => Promise<core.Result<never, core.Page<Item, number>>>,
  options: core.PagedOptions<never, Item>,
) => core.pagedResource('any', task, options)

export const useTeam = () => usePages(query)
export const store = pagesStore(() => query)
export const useMore = () => usePages(query)[1].more
