import { Ok, type AsyncResult } from '@upshot/core'
import { Hono, type Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { ownerOf, type Author } from '../shared/domain'
import { ApiError } from '../shared/errors'
import {
  ArticleForm,
  CommentForm,
  FeedForm,
  LoginForm,
  SearchForm,
  validate,
} from '../shared/forms'
import { refuse, reply } from './http'
import { liveComments } from './live-comments'
import { readForm, readKeyedForm } from './read-form'
import * as articles from './rules/articles'
import * as comments from './rules/comments'
import { feed } from './rules/feed'
import { logIn } from './rules/sessions'
import { allDrafts } from './store/articles'
import { authorOfSession, removeSession } from './store/authors'
import type { Db } from './store/sql'

const cookie = 'upshot_session'
const tokenOf = (c: Context) => getCookie(c, cookie) ?? ''

export function blogRoutes(db: Db, heartbeat: number) {
  const live = liveComments(db, heartbeat)

  /** Replies with what `work` gives, if an author is asking. */
  async function forAuthor(c: Context, work: (author: Author) => AsyncResult<ApiError, unknown>) {
    const author = await authorOfSession(db, tokenOf(c))
    return reply(c, author.okOr(ApiError.NotLoggedIn()).flatMapAsync(work))
  }

  return new Hono()
    .use(async (c, next) => {
      // A queued write may be sent long after it was made, and the cookie may have changed unseen.
      const owner = c.req.header('blog-owner')
      if (owner === undefined) return next()
      const author = await authorOfSession(db, tokenOf(c))
      const isTheirs = owner === encodeURIComponent(ownerOf(author.toNullable()))
      return isTheirs ? next() : refuse(c, ApiError.WrongOwner())
    })

    .get('/session', async (c) => {
      const author = await authorOfSession(db, tokenOf(c))
      return c.json(author.toNullable())
    })
    .post('/session', async (c) => {
      const form = await readForm(c, LoginForm)
      const session = await form.flatMapAsync((form) => logIn(db, form))
      session.inspect(({ token, expires }) =>
        setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict', expires }),
      )
      return reply(
        c,
        session.map(({ author }) => author),
      )
    })
    .delete('/session', async (c) => {
      await removeSession(db, tokenOf(c))
      deleteCookie(c, cookie)
      return reply(c, Ok())
    })

    .get('/articles', (c) => {
      const query = validate(SearchForm, c.req.query())
      return reply(
        c,
        query.flatMapAsync(({ q }) => articles.search(db, q)),
      )
    })
    .get('/feed', (c) =>
      reply(
        c,
        validate(FeedForm, c.req.query()).flatMapAsync((form) => feed(db, form)),
      ),
    )
    .get('/articles/:slug', (c) => reply(c, articles.read(db, c.req.param('slug'))))
    .post('/articles', (c) =>
      forAuthor(c, async (author) => {
        const form = await readForm(c, ArticleForm)
        return form.flatMapAsync((form) => articles.publish(db, form, author))
      }),
    )

    .get('/drafts', (c) => forAuthor(c, () => allDrafts(db).then(Ok)))
    .get('/drafts/:id', (c) => forAuthor(c, () => articles.readById(db, c.req.param('id'))))
    .post('/drafts', (c) =>
      forAuthor(c, async () => {
        const form = await readForm(c, ArticleForm)
        return form.flatMapAsync((form) => articles.save(db, form))
      }),
    )

    .get('/articles/:slug/comments', (c) => reply(c, comments.list(db, c.req.param('slug'))))
    .get('/articles/:slug/comments/live', (c) => live.serve(c, c.req.param('slug')))
    .post('/articles/:slug/comments', async (c) => {
      const form = await readKeyedForm(c, CommentForm)
      const added = await form.flatMapAsync((form) => comments.add(db, c.req.param('slug'), form))
      return reply(c, added.inspect(live.wake))
    })
    .delete('/comments/:id', (c) =>
      forAuthor(c, async (author) => {
        const removed = await comments.remove(db, c.req.param('id'), author)
        return removed.inspect(live.wake)
      }),
    )
}
