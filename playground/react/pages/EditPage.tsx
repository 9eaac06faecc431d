import { Match, useAsyncResult } from '@upshot/react'
import { api } from '../../shared/api'
import { reading } from '../../shared/data'
import { Skeleton } from '../ui/Skeleton'
import { Editor } from './Editor'
import { FailedPage } from './FailedPage'

export function EditPage({ id }: { id: string }) {
  // Not a resource: an editor must start from the server's text, never from a cached copy.
  const [draft, { reload }] = useAsyncResult(({ signal }) => api.draft(id, signal), [id], reading)

  return (
    <Match
      value={draft}
      Pending={<Skeleton rows={3} />}
      Failed={({ val }) => <FailedPage error={val} onRetry={reload} />}
      Done={({ val }) => <Editor draft={val} />}
    />
  )
}
