import { Match, useResource } from '@upshot/react'
import { drafts } from '../../shared/data'
import { count, moment } from '../../shared/format'
import { paths } from '../../shared/router'
import { Heading } from '../ui/Heading'
import { Outdated } from '../ui/Outdated'
import { Problem } from '../ui/Problem'
import { Skeleton } from '../ui/Skeleton'

export function DraftsPage() {
  const [list, { reload, refreshing, failure }] = useResource(drafts())

  return (
    <>
      <div className="row spread">
        <Heading text="Drafts" />
        <a className="button primary" href={paths.write()}>
          New draft
        </a>
      </div>
      <Match
        value={list}
        Pending={<Skeleton rows={2} />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val }) => (
          <>
            <Outdated failure={failure} onRetry={reload} />
            <p className="hint">{count(val.length, 'draft')}. Only authors can see this page.</p>
            <ul className="teasers" aria-busy={refreshing}>
              {val.map(({ id, title, content, savedAt }) => (
                <li key={id}>
                  <h2 dir="auto">
                    <a href={paths.edit(id)}>{title}</a>
                  </h2>
                  <p dir="auto">{content}</p>
                  <p className="hint">Saved {moment(savedAt)}</p>
                </li>
              ))}
            </ul>
          </>
        )}
      />
    </>
  )
}
