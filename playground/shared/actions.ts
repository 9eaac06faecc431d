// The blog's direct writes, each with its upkeep. React and Svelte use this file as it is.
import { action, Err, Ok, patch } from '@upshot/core'
import { api } from './api'
import { comments, session } from './data'
import type { LoginForm } from './forms'

// After a lost reply, only the server knows who is logged in. So a failure asks it.
const changingOwner = { concurrency: 'single', invalidates: [session] } as const

export const logIn = action('logIn', (form: LoginForm, { signal }) => api.logIn(form, signal), {
  ...changingOwner,
  onDone: (author, _, cache) => cache.set(session(), author),
})

export const logOut = action('logOut', (_: void, { signal }) => api.logOut(signal), {
  ...changingOwner,
  onDone: (_, __, cache) => cache.set(session(), null),
})

export const removeComment = action(
  'removeComment',
  async ({ id }: { slug: string; id: string }, { signal }) => {
    const result = await api.removeComment(id, signal)
    // Whoever removed it first, it is gone.
    return result.orElse((error) => (error._state === 'AlreadyRemoved' ? Ok() : Err(error)))
  },
  {
    optimistic: ({ slug, id }) => [
      patch(comments(slug), (list) => list.filter((comment) => comment.id !== id)),
    ],
  },
)
