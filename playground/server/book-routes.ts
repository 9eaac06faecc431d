// A made-up library for the demo of an entity. Three replies each hold a copy of a book.
import { Maybe } from '@upshot/core'
import { Hono, type Context } from 'hono'
import { ApiError } from '../shared/errors'
import { TitleForm } from '../shared/forms'
import { reply } from './http'
import { readForm } from './read-form'

export function bookRoutes() {
  const books = [
    { id: 1, title: 'The Patient Server', pages: 184 },
    { id: 2, title: 'A Long Wait', pages: 412 },
  ]
  const summaries = () => books.map(({ id, title }) => ({ id, title }))
  const bookOf = (c: Context) =>
    Maybe.from(books.find(({ id }) => `${id}` === c.req.param('id'))).okOr(
      ApiError.NotFound({ what: 'book' }),
    )

  return new Hono()
    .get('/books', (c) => c.json(summaries()))
    .get('/loans', (c) =>
      c.json(
        summaries()
          .slice(1)
          .map((book) => ({ book, days: book.id * 3 })),
      ),
    )
    .get('/books/:id', (c) => reply(c, bookOf(c)))
    .put('/books/:id', async (c) => {
      const form = await readForm(c, TitleForm)
      return reply(
        c,
        form.flatMap((form) => bookOf(c).map((book) => Object.assign(book, form))),
      )
    })
}
