import { useAtomValue } from '@effect/atom-react'
import { Effect } from 'effect'
import { AsyncResult, Atom } from 'effect/reactivity'
import { fetchUser } from '../api.js'
import { showing } from './shared.atoms.jsx'

// A family compares plain objects by content.
const member = Atom.family(({ id }) => Atom.make(Effect.tryPromise(() => fetchUser(id))))

function Row({ id }) {
  const user = useAtomValue(member({ team: 'core', id }))
  return (
    <p>
      {AsyncResult.isSuccess(user)
        ? user.value.name
        : AsyncResult.isFailure(user)
          ? 'Failed'
          : 'Loading'}
    </p>
  )
}

export const show = showing(Row)
