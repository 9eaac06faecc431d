import { useResources, useSuspenseResources } from '@upshot/react'
import { resourcesStore } from '@upshot/svelte'
import { user, users } from '../app.js'

export const useBoth = (id?: number) => useResources({ one: id && user(id), all: users() })
export const useNames = (ids: number[]) =>
  useResources(ids.map(user), { select: ({ name }) => name })
export const useSuspended = () => useSuspenseResources({ one: user(1), all: users() })
export const both = resourcesStore(() => ({ one: user(1), all: users() }))
