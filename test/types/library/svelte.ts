import type { Result } from '@upshot/core'
import * as svelte from '@upshot/svelte'
import type { ComponentProps } from 'svelte'
import { api, loadUser, user } from '../app.js'

export const loaded = svelte.asyncResultStore(loadUser)
export const following = <I, R extends Result<unknown, unknown>>(
  source: svelte.Source<I>,
  task: (input: NonNullable<I>) => Promise<R>,
) => svelte.asyncResultStore(source, task)
export const motto = svelte.loadingStore(() => api.motto())
export const rename = svelte.actionStore(api.users)
export const shared = svelte.resourceStore(() => user(1))
export const provide = () => svelte.setCache(svelte.getCache())
export const matchProps = (given: ComponentProps<typeof svelte.Match<boolean>>) => given.value
export const props = (given: svelte.MatchProps<'on' | 'off'>) => ({ ...given })
