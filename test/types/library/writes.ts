import * as core from '@upshot/core'
import { enhanced } from '@upshot/svelte'
import { api, type Rename, type User } from '../app.js'

export const rename = core.action('rename', (change: Rename) => api.rename(change))
export const withClient = core.action(
  'own',
  (change: Rename, { signal }: core.ActionContext, client: typeof api) =>
    client.rename(change, signal),
)
export const calls = rename.calls()
export const busy = core.activity()
export const people = core.group('people')
export const Person = core.entity('person', (person: User) => person.id)
export const ada = Person(1)
export const submit = enhanced({ invalidates: [core.everything] })

export const parts = (
  call: core.ActionCall<Rename>,
  defaults: core.ActionDefaults,
  options: core.WriteOptions<Rename>,
) => ({ call, defaults, ...options })
