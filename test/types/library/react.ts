import type { Result } from '@upshot/core'
import * as react from '@upshot/react'
import { createElement } from 'react'
import { api, loadUser, user } from '../app.js'

export const useUser = () => react.useAsyncResult(loadUser, [])
export const useTask = <R extends Result<unknown, unknown>, C extends string>(
  task: () => Promise<R>,
  caught: () => C,
) => react.useAsyncResult(task, [task], { catch: caught })
export const useMotto = () => react.useLoading(() => api.motto(), [])
export const useRename = () => react.useAction(api.users)
export const useWrite = <I, R extends Result<unknown, unknown>>(task: (input: I) => Promise<R>) =>
  react.useAction(task)
export const useShared = (id?: number) => react.useResource(id ? user(id) : null)
export const useSuspended = () => react.useSuspenseResource(user(1))
export const useOwnCache = () => react.useCache()
export const provider = createElement(react.CacheProvider)
export const MatchFlag = react.Match<boolean>
export const props = (given: react.MatchProps<'on' | 'off'>) => ({ ...given })
