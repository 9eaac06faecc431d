import type { Context } from 'hono'
import { streamSSE, type SSEStreamingApi } from 'hono/streaming'
import { refuse } from './http'
import { read } from './rules/articles'
import { eventIdOf, newsSince, progressOf } from './rules/comment-news'
import type { Progress } from './store/comments'
import type { Db } from './store/sql'

/** Streams of comments as server-sent events. None is silent for more than `heartbeat` ms. */
export function liveComments(db: Db, heartbeat: number) {
  const sleepers = new Set<() => void>()

  /** Resolves when a comment has come or gone, or a heartbeat is due. */
  const nextWake = () =>
    new Promise<void>((resolve) => {
      const timer = setTimeout(wake, heartbeat).unref()
      function wake() {
        clearTimeout(timer)
        sleepers.delete(wake)
        resolve()
      }
      sleepers.add(wake)
    })

  // A heartbeat reads the database too, which brings in what another process has written.
  async function follow(stream: SSEStreamingApi, articleId: string, since: Progress | undefined) {
    while (!stream.aborted) {
      // Before reading, so that a comment that comes meanwhile is not slept through.
      const woken = nextWake()
      const reports = await newsSince(db, articleId, since)
      for (const { news, progress } of reports) {
        await stream.writeSSE({ id: eventIdOf(articleId, progress), data: JSON.stringify(news) })
        since = progress
      }
      if (!reports.length) await stream.write(': heartbeat\n\n')
      await woken
    }
  }

  return {
    /** Has every stream look for news. */
    wake: () => [...sleepers].forEach((wake) => wake()),

    async serve(c: Context, slug: string): Promise<Response> {
      const article = await read(db, slug)
      if (article.isErr()) return refuse(c, article.val)
      const { id } = article.val
      return progressOf(id, c.req.header('last-event-id')).match({
        Ok: (since) => streamSSE(c, (stream) => follow(stream, id, since)),
        Err: (error) => refuse(c, error),
      })
    },
  }
}
