import * as core from '@upshot/core'
import * as react from '@upshot/react'
import * as svelte from '@upshot/svelte'
import type { NotFound, User } from '../app.js'

const users = (options?: core.StreamOfOptions) => core.streamOf<NotFound, User>(() => {}, options)

export const online = core.liveResource('online', () => users())
export const query = online()
export const needsClient = core.liveResource('team', (_id: number, _context, _token: string) =>
  users(),
)(1)
export const useLatest = () => react.useStream(() => users(), [])
export const useOnline = () => react.useStream(online())
export const usePhase = () => useOnline()[1].phase
export const count = svelte.streamStore(() => users(), { from: 0, fold: (count) => count + 1 })
export const following = <I>(source: svelte.Source<I>) => svelte.streamStore(source, () => users())
export const live = svelte.liveStore(() => online())
export const given = (
  own: core.StreamContext<User>,
  shared: core.LiveContext<User>,
  options: core.StreamOptions<NotFound>,
) => [{ ...own }, { ...shared }, { ...options }] as const
