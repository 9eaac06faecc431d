import type { Cache, TaskContext } from '@upshot/core'
import { api } from './api'
import { session, submitting } from './data'
import type { Author } from './domain'
import type { LoginForm } from './forms'

export const logIn = (form: LoginForm, { signal }: TaskContext) => api.logIn(form, signal)

export const logInOptions = {
  ...submitting,
  invalidates: () => [session],
  onDone: (author: Author, _: unknown, cache: Cache) => cache.set(session(), author),
}

export const logOut = (_: void, { signal }: TaskContext) => api.logOut(signal)

export const logOutOptions = {
  ...submitting,
  invalidates: () => [session],
  onDone: (_: unknown, __: unknown, cache: Cache) => cache.set(session(), null),
}
