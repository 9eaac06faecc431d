// What people may send. The browser checks it for a quick answer, and the server checks it again.
import { Err, Ok, type Idle, type Loading } from '@upshot/core'
import * as v from 'valibot'
import { ApiError, type Failure } from './errors'

const upTo = (label: string, limit: number) =>
  v.pipe(
    v.string(`${label} must be text.`),
    v.check(
      (text) => [...text.normalize()].length <= limit,
      `${label} can have ${limit} characters at most.`,
    ),
    // SQLite would cut the text at a NUL, and UTF-8 cannot hold half of a surrogate pair.
    v.check((text) => !/[\0\p{Cs}]/u.test(text), `${label} has a character that is not text.`),
  )

const visible = /[^\s\p{Control}\p{Default_Ignorable_Code_Point}]/u

const filled = (label: string, limit: number) =>
  v.pipe(upTo(label, limit), v.regex(visible, `${label} cannot be empty.`))

const form = <Fields extends v.ObjectEntries>(fields: Fields) =>
  v.strictObject(fields, ({ path, expected }) =>
    expected === 'never'
      ? `There is no field "${path?.[0].key}".`
      : `The field ${expected} is missing.`,
  )

// The browser chooses ids, so a write that is sent twice is stored once.
const id = v.pipe(v.string('The id must be text.'), v.uuid('The id must be a UUID.'))

export const SearchForm = v.object({ q: v.optional(upTo('A search', 100), '') })

const wholeNumber = (label: string, min: number, max: number) => {
  const message = `${label} must be a whole number from ${min} to ${max}.`
  return v.pipe(
    v.number(message),
    v.check((n) => Number.isInteger(n) && n >= min && n <= max, message),
  )
}

export const FeedForm = v.object({
  ...SearchForm.entries,
  cursor: v.optional(v.string()),
  limit: v.optional(v.pipe(v.string(), v.transform(Number), wholeNumber('The limit', 1, 50)), '10'),
})
export type FeedForm = v.InferOutput<typeof FeedForm>

export const QuestionForm = form({
  question: filled('The question', 200),
  pause: v.optional(wholeNumber('The pause', 0, 1000), 60),
  cutAfter: v.optional(wholeNumber('cutAfter', 0, 1000)),
})

export const TitleForm = form({ title: filled('The title', 60) })

export const LoginForm = form({
  handle: filled('The user name', 60),
  password: filled('The password', 200),
})
export type LoginForm = v.InferOutput<typeof LoginForm>

export const ArticleForm = form({
  id,
  title: filled('The title', 120),
  content: filled('The text', 20_000),
  replaces: v.optional(
    v.pipe(v.string('A version must be text.'), v.hash(['sha256'], 'A version must be a SHA-256.')),
  ),
})
export type ArticleForm = v.InferOutput<typeof ArticleForm>

export const CommentForm = form({
  id,
  name: filled('Your name', 60),
  content: filled('The comment', 2000),
})
export type CommentForm = v.InferOutput<typeof CommentForm>

/** The checked input, or `Invalid` with the first complaint about each field. */
export function validate<T>(schema: v.GenericSchema<unknown, T>, input: object) {
  const parsed = v.safeParse(schema, input)
  if (parsed.success) return Ok(parsed.output)
  const complaints = parsed.issues.map((issue) => [v.getDotPath(issue), issue.message])
  const firsts = complaints.filter(([field], i) => complaints[i - 1]?.[0] !== field)
  return Err(ApiError.Invalid({ fields: Object.fromEntries(firsts) }))
}

/** The form under a new id. Other words are another comment, even if the last one did arrive. */
export const withNewId = <Fields>(fields: Fields) => ({ ...fields, id: crypto.randomUUID() })

/** The state of the action behind a form. */
export type Submission = Idle | Loading<Failure, unknown>

/** What was wrong with one field at the last submit. */
export const fieldError = (submission: Submission, field: string) =>
  submission.isFailed() && submission.val._state === 'Invalid'
    ? submission.val.fields[field]
    : undefined

/** By the second click of a double click, a fast write is over and the page has changed under it. */
export const isFirstClick = ({ detail }: { detail: number }) => detail < 2
