// What the server answers. Each reply is checked, and its dates revived, before an app sees it.
import * as v from 'valibot'

const date = v.pipe(v.string(), v.toDate(), v.date())
const tagged = <Tag extends string, Fields extends v.ObjectEntries>(tag: Tag, fields: Fields) =>
  v.object({ _state: v.literal(tag), ...fields })

export const author = v.object({ handle: v.string(), name: v.string() })

const writing = { id: v.string(), title: v.string(), content: v.string() }
const byline = { slug: v.string(), publishedBy: author, publishedAt: date }

export const draft = tagged('Draft', { ...writing, savedAt: date })
export const published = tagged('Published', { ...writing, ...byline })
export const article = v.variant('_state', [draft, published])

const teaser = v.object({ title: v.string(), excerpt: v.string(), ...byline })
export const feed = v.object({
  items: v.array(teaser),
  next: v.nullable(v.string()),
  total: v.number(),
})

const comment = tagged('Published', {
  id: v.string(),
  name: v.string(),
  content: v.string(),
  publishedAt: date,
})

export const commentNews = v.variant('_state', [
  tagged('All', { comments: v.array(comment) }),
  tagged('Added', { comment }),
  tagged('Removed', { id: v.string() }),
])

export const refusal = v.variant('_state', [
  tagged('Invalid', { fields: v.record(v.string(), v.string()) }),
  tagged('Malformed', { reason: v.string() }),
  tagged('TooLarge', { limit: v.number() }),
  tagged('WrongLogin', {}),
  tagged('NotLoggedIn', {}),
  tagged('WrongOwner', {}),
  tagged('NotFound', { what: v.string() }),
  tagged('NotDraft', {}),
  tagged('Conflict', { theirs: v.object({ title: v.string(), content: v.string() }) }),
  tagged('AlreadyRemoved', {}),
  tagged('IdTaken', {}),
])
