// The list of articles, a page at a time. A cursor names the last article of its page, not a count,
// so an article that is published meanwhile neither repeats a row nor hides one.
import { Err, Ok } from '@upshot/core'
import { ApiError } from '../../shared/errors'
import type { FeedForm } from '../../shared/forms'
import { articlesAfter, countMatching, type Place } from '../store/articles'
import type { Db } from '../store/sql'
import { teaserOf } from './articles'

const cursorOf = ({ publishedAt, slug }: Place) => `${publishedAt.getTime()}.${slug}`

function placeOf(cursor: string | undefined) {
  if (cursor === undefined) return Ok(undefined)
  const [, time, slug] = /^(\d{1,15})\.([^\0]+)$/.exec(cursor) ?? []
  if (slug) return Ok({ publishedAt: new Date(Number(time)), slug })
  return Err(ApiError.Invalid({ fields: { cursor: 'The cursor must be the "next" of a page.' } }))
}

export const feed = (db: Db, { q, cursor, limit }: FeedForm) =>
  placeOf(cursor).flatMapAsync(async (after) => {
    // One more than is asked for tells whether there is another page.
    const articles = await articlesAfter(db, q, after, limit + 1)
    const items = articles.slice(0, limit).map(teaserOf)
    const next = articles.length > limit ? cursorOf(items.at(-1)!) : null
    return Ok({ items, next, total: await countMatching(db, q) })
  })
