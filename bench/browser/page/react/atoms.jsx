import { useAtomValue } from '@effect/atom-react'
import { Effect } from 'effect'
import { AsyncResult, Atom } from 'effect/reactivity'
import { fetchUser } from '../api.js'
import { showing } from './shared.atoms.jsx'

const userById = Atom.family((id) => Atom.make(Effect.tryPromise(() => fetchUser(id))))

function Row({ id }) {
  const user = useAtomValue(userById(id))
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
