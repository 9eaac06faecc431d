import { Match, usePages } from '@upshot/react'
import { search } from '../../shared/data'
import { count } from '../../shared/format'
import { paths, redirect } from '../../shared/router'
import { Badge } from '../ui/Badge'
import { Byline } from '../ui/Byline'
import { Heading } from '../ui/Heading'
import { Outdated } from '../ui/Outdated'
import { Problem } from '../ui/Problem'
import { Skeleton } from '../ui/Skeleton'
import { ListEnd } from './ListEnd'

export function HomePage({ query }: { query: string }) {
  const [found, { reload, refreshing, failure, more, loadMore, meta }] = usePages(search(query), {
    debounce: 150,
    keepPrevious: true,
  })

  return (
    <>
      <Heading text="Articles" />
      <div className="search" role="search">
        <input
          type="search"
          dir="auto"
          aria-label="Search articles"
          placeholder="Search as you type"
          value={query}
          onChange={(event) => redirect(paths.home(event.target.value))}
        />
        <Badge state={found} refreshing={refreshing} />
      </div>

      <Match
        value={found}
        Pending={<Skeleton rows={4} />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val: teasers }) => (
          <>
            <Outdated failure={failure} onRetry={reload} />
            <p className="hint" role="status">
              {meta.mapOr('Searching…', ({ total }) => `${count(total, 'article')} found`)}
            </p>
            <ul className="teasers" aria-busy={refreshing}>
              {teasers.map((teaser) => (
                <li key={teaser.slug}>
                  <h2 dir="auto">
                    <a href={paths.article(teaser.slug)}>{teaser.title}</a>
                  </h2>
                  <p dir="auto">{teaser.excerpt}</p>
                  <Byline of={teaser} />
                </li>
              ))}
            </ul>
            {teasers.length > 0 && <ListEnd key={query} more={more} loadMore={loadMore} />}
          </>
        )}
      />
    </>
  )
}
