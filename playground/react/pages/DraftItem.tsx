import { useStore } from '@nanostores/react'
import { keyOf, typedDrafts } from '../../shared/editor'
import type { ArticleForm } from '../../shared/forms'
import { paths } from '../../shared/router'

export function DraftItem({ draft, status }: { draft: ArticleForm; status: string }) {
  const typed = useStore(typedDrafts)[keyOf(draft.id)]

  return (
    <li>
      <h2 dir="auto">
        <a href={paths.edit(draft.id)}>{draft.title}</a>
      </h2>
      <p dir="auto">{draft.content}</p>
      <p className="hint">{status}</p>
      {typed && <p className="hint">This tab has newer changes, which are not saved.</p>}
    </li>
  )
}
