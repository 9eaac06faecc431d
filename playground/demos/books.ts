import { action, entity, patch, resource } from '@upshot/core'
import { api, type Titled } from './api'

// An entity's type is the fields that every copy has.
const Book = entity('book', (book: Titled) => book.id)

// Each query says where its copies are.
export const shelf = resource(
  'shelf',
  (_: void, { signal }) => api.shelf(signal),
  {
    holds: (books) => [Book.in(books)],
  },
)

export const loans = resource(
  'loans',
  (_: void, { signal }) => api.loans(signal),
  {
    holds: (loans) => [Book.in(loans.map(({ book }) => book))],
  },
)

export const book = resource(
  'book',
  (id: number, { signal }) => api.book(id, signal),
  {
    holds: (book) => [Book.in(book)],
  },
)

// The write names the book, and none of the queries.
export const rename = action(
  'rename',
  (change: Titled, { signal }) => api.rename(change, signal),
  {
    concurrency: 'queue',
    timeout: 10_000,
    optimistic: ({ id, title }) => [
      patch(Book(id), (book) => ({ ...book, title })),
    ],
    onDone: (saved, _, cache) => cache.set(Book(saved.id), saved),
  },
)

/** A title to try, which the book most likely does not have yet. */
export const suggest = () =>
  `A Wait of ${2 + Math.floor(Math.random() * 98)} Days`
