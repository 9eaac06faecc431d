import { Match, useResource, useStream } from '@upshot/react'
import { article, comments } from '../../shared/data'
import { Byline } from '../ui/Byline'
import { Heading } from '../ui/Heading'
import { Skeleton } from '../ui/Skeleton'
import { Comments } from './Comments'
import { FailedPage } from './FailedPage'

export function ArticlePage({ slug }: { slug: string }) {
  const [state, { reload }] = useResource(article(slug))
  // Read here, not under `Done`, so that the two load side by side.
  const [list, thread] = useStream(comments(slug))

  return (
    <Match
      value={state}
      Pending={<Skeleton rows={3} />}
      Failed={({ val }) => <FailedPage error={val} onRetry={reload} />}
      Done={({ val }) => (
        <>
          <article>
            <Heading text={val.title} />
            <Byline of={val} />
            <p className="prose" dir="auto">
              {val.content}
            </p>
          </article>
          <Comments
            slug={slug}
            list={list}
            phase={thread.phase}
            failure={thread.failure}
            onRetry={thread.reload}
          />
        </>
      )}
    />
  )
}
