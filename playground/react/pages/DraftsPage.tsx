import { Match, useResource } from '@upshot/react'
import { drafts } from '../../shared/data'
import { lastWrites, statusOf } from '../../shared/editor'
import { count, moment } from '../../shared/format'
import { outbox } from '../../shared/owner'
import { paths } from '../../shared/router'
import { Heading } from '../ui/Heading'
import { Outdated } from '../ui/Outdated'
import { Problem } from '../ui/Problem'
import { Skeleton } from '../ui/Skeleton'
import { DraftItem } from './DraftItem'

export function DraftsPage() {
  const [list, { reload, refreshing, failure }] = useResource(drafts())
  const [queue] = useResource(outbox.queue())
  const unsaved = lastWrites(queue.unwrapOr([]))

  return (
    <>
      <div className="row spread">
        <Heading text="Drafts" />
        <a className="button primary" href={paths.write()}>
          New draft
        </a>
      </div>
      {unsaved.size > 0 && (
        <ul className="teasers" aria-label="On this device">
          {[...unsaved].map(([id, write]) => (
            <DraftItem key={id} draft={write.input} status={statusOf(write)} />
          ))}
        </ul>
      )}
      <Match
        value={list}
        Pending={<Skeleton rows={2} />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val }) => {
          const saved = val.filter(({ id }) => !unsaved.has(id))
          return (
            <>
              <Outdated failure={failure} onRetry={reload} />
              <p className="hint">
                {count(saved.length + unsaved.size, 'draft')}. Only authors can see this page.
              </p>
              <ul className="teasers" aria-busy={refreshing}>
                {saved.map((draft) => (
                  <DraftItem
                    key={draft.id}
                    draft={draft}
                    status={`Saved ${moment(draft.savedAt)}`}
                  />
                ))}
              </ul>
            </>
          )
        }}
      />
    </>
  )
}
