import { Ok, type AsyncResult } from '@upshot/core'
import { Hono, type Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import type { Author } from '../shared/domain'
import { ApiError } from '../shared/errors'
import { ArticleForm, CommentForm, LoginForm, SearchForm, validate } from '../shared/forms'
import { reply } from './http'
import { readForm } from './read-form'
import * as articles from './rules/articles'
import * as comments from './rules/comments'
import { logIn } from './rules/sessions'
import { allDrafts } from './store/articles'
import { authorOfSession, removeSession } from './store/authors'
import type { Db } from './store/sql'

const cookie = 'upshot_session'
const tokenOf = (c: Context) => getCookie(c, cookie) ?? ''

export function blogRoutes(db: Db) {
  /** Replies with what `work` gives, if an author is asking. */
  async function forAuthor(c: Context, work: (author: Author) => AsyncResult<ApiError, unknown>) {
    const author = await authorOfSession(db, tokenOf(c))
    return reply(c, author.okOr(ApiError.NotLoggedIn()).flatMapAsync(work))
  }

  return new Hono()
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
    .get('/articles/:slug', (c) => reply(c, articles.read(db, c.req.param('slug'))))
    .post('/articles', (c) =>
      forAuthor(c, async (author) => {
        const form = await readForm(c, ArticleForm)
        return form.flatMapAsync((form) => articles.publish(db, form, author))
      }),
    )

    .get('/drafts', (c) => forAuthor(c, () => allDrafts(db).then(Ok)))
    .get('/drafts/:id', (c) => forAuthor(c, () => articles.readDraft(db, c.req.param('id'))))
    .post('/drafts', (c) =>
      forAuthor(c, async () => {
        const form = await readForm(c, ArticleForm)
        return form.flatMapAsync((form) => articles.save(db, form))
      }),
    )

    .get('/articles/:slug/comments', (c) => reply(c, comments.list(db, c.req.param('slug'))))
    .post('/articles/:slug/comments', async (c) => {
      const form = await readForm(c, CommentForm)
      return reply(
        c,
        form.flatMapAsync((form) => comments.add(db, c.req.param('slug'), form)),
      )
    })
    .delete('/comments/:id', (c) =>
      forAuthor(c, (author) => comments.remove(db, c.req.param('id'), author)),
    )
}
