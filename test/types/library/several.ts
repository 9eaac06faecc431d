import type { QueriesOptions } from '@upshot/core'
import { useResources, useSuspenseResources } from '@upshot/react'
import { resourcesStore } from '@upshot/svelte'
import { user, users, type User } from '../app.js'

export const useBoth = (id?: number) => useResources({ one: id && user(id), all: users() })
export const useNames = (ids: number[]) =>
  useResources(ids.map(user), { select: ({ name }) => name })
export const useSuspended = () => useSuspenseResources({ one: user(1), all: users() })
export const both = resourcesStore(() => ({ one: user(1), all: users() }))
export const polling = (options: QueriesOptions<User>) => ({ ...options, refreshEvery: 1000 })
