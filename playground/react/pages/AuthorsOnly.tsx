import { Match, useResource } from '@upshot/react'
import type { ReactNode } from 'react'
import { session } from '../../shared/data'
import { Skeleton } from '../ui/Skeleton'
import { FailedPage } from './FailedPage'
import { LoginPage } from './LoginPage'

/** Shows its children to an author, and the log-in form to anyone else. */
export function AuthorsOnly({ children }: { children: ReactNode }) {
  const [author, { reload }] = useResource(session())

  return (
    <Match
      value={author}
      Pending={<Skeleton rows={2} />}
      Failed={({ val }) => <FailedPage error={val} onRetry={reload} />}
      Done={({ val }) => (val ? children : <LoginPage />)}
    />
  )
}
