import * as core from '@upshot/core'
import { ada, api, type NotFound, type User } from '../app.js'

export const cache = core.createCache()
export const user = core.resource('user', (id: number, { signal }) => api.user(id, signal))
export const defined = <R extends core.Result<unknown, unknown>>(task: () => Promise<R>) =>
  core.resource('any', task)
export const query = user(1)
export const renamed = core.patch(query, () => ada)
export const sent = core.dehydrate(cache)
export const receive = () => core.hydrate(cache, sent)

export const { peek, load, invalidate, entries } = cache
export const some = core
  .resource('page', (input: { team: string; page: number }) => api.user(input.page))
  .where({ team: 'a' })
export const needing = core.resource(
  'own',
  (id: number, _: core.ResourceContext, client: typeof api) => client.user(id),
)
export const [bare, supplied] = [needing(1), needing(1).using(api)]
export const stops = [core.observe(() => {}), core.setHost({})]
export const parts = (
  event: core.UpshotEvent,
  host: core.Host,
  defaults: core.Defaults,
  reader: core.QueryOptions<User>,
) => [{ ...event }, { ...event.source }, { ...host }, { ...defaults }, { ...reader }] as const

export const options = (
  context: core.TaskContext,
  reader: core.ReaderOptions,
  load: core.LoadOptions<NotFound, User>,
  shared: core.ResourceOptions<NotFound>,
  action: core.ActionOptions<number>,
) => [{ ...context }, { ...reader }, { ...load }, { ...shared }, { ...action }] as const
