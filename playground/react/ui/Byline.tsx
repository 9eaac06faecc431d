import type { Published } from '../../shared/domain'
import { day } from '../../shared/format'

export function Byline({ of }: { of: Pick<Published, 'publishedBy' | 'publishedAt'> }) {
  return (
    <p className="hint">
      {of.publishedBy.name} · {day(of.publishedAt)}
    </p>
  )
}
