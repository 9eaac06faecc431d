import { useStore } from '@nanostores/react'
import { useResource } from '@upshot/react'
import { useState } from 'react'
import { draft, drafts } from '../../shared/data'
import * as editor from '../../shared/editor'
import { outbox } from '../../shared/owner'
import { Redirect } from '../ui/Redirect'
import { Skeleton } from '../ui/Skeleton'
import { Editor } from './Editor'
import { FailedPage } from './FailedPage'

/** Without an `id`, it is a new draft. */
export function EditPage({ id }: { id?: string }) {
  const [queue] = useResource(outbox.queue())
  const writes = editor.writesTo(id, queue.unwrapOr([]))
  const mayAsk = !queue.isPending() && editor.isOnServer(writes)
  const [found, { reload }] = useResource(id && mayAsk ? draft(id) : null)
  // The list has a copy, so a draft opens at once, and offline.
  const [list] = useResource(drafts())
  const stored = found.unwrapOr(list.unwrapOr([]).find((draft) => draft.id === id))

  const typed = useStore(editor.typedDrafts)[editor.keyOf(id)]
  const [blank] = useState(() => (id ? undefined : editor.newEdit()))
  const edit = typed ?? editor.editOf(writes.at(-1), stored) ?? blank
  const justSaved = useStore(editor.justSaved)
  const next = id && !typed && !writes.length && editor.pageAfter(stored, justSaved === id)

  if (queue.isPending()) return <Skeleton rows={3} />
  if (next) return <Redirect to={next} />
  if (edit) return <Editor {...{ id, edit, stored }} last={writes.at(-1)} isTyped={!!typed} />
  if (found.isFailed()) return <FailedPage error={found.val} onRetry={reload} />
  return <Skeleton rows={3} />
}
