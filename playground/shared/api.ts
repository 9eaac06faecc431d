// The blog's typed client. Each call gives a Result, and none of them throws.
import * as v from 'valibot'
import type { Words } from './domain'
import { CommentForm, LoginForm, SearchForm, validate, type ArticleForm } from './forms'
import * as replies from './replies'
import { events, request } from './request'
import { versionOf } from './version'

const escape = encodeURIComponent
const nothing = v.undefined()

/** A queued write has an `owner`, which the server checks against the session's. */
export interface Sender {
  signal: AbortSignal
  owner?: string
}

const post = (json: unknown, { signal, owner }: Sender) => ({
  method: 'POST',
  headers: owner ? { 'Blog-Owner': escape(owner) } : undefined,
  json,
  signal,
})

/** The form with the version of the words that it replaces, if there were any. */
const over = async (form: ArticleForm, base: Words | undefined) =>
  base ? { ...form, replaces: await versionOf(base) } : form

export const api = {
  session: (signal: AbortSignal) => request('/session', v.nullable(replies.author), { signal }),

  logIn: (form: LoginForm, signal: AbortSignal) =>
    validate(LoginForm, form).flatMapAsync((json) =>
      request('/session', replies.author, { method: 'POST', json, signal }),
    ),

  logOut: (signal: AbortSignal) => request('/session', nothing, { method: 'DELETE', signal }),

  search: (q: string, cursor: string | undefined, signal: AbortSignal) =>
    validate(SearchForm, { q }).flatMapAsync((query) =>
      request(
        `/feed?${new URLSearchParams({ ...query, ...(cursor && { cursor }) })}`,
        replies.feed,
        { signal },
      ),
    ),

  article: (slug: string, signal: AbortSignal) =>
    request(`/articles/${escape(slug)}`, replies.published, { signal }),

  drafts: (signal: AbortSignal) => request('/drafts', v.array(replies.draft), { signal }),

  draft: (id: string, signal: AbortSignal) =>
    request(`/drafts/${escape(id)}`, replies.article, { signal }),

  save: async (form: ArticleForm, base: Words | undefined, sender: Sender) =>
    request('/drafts', replies.draft, post(await over(form, base), sender)),

  publish: async (form: ArticleForm, base: Words | undefined, sender: Sender) =>
    request('/articles', replies.published, post(await over(form, base), sender)),

  commentNews: (slug: string, signal: AbortSignal) =>
    events(`/articles/${escape(slug)}/comments/live`, replies.commentNews, {
      // It has no end, so even a clean close is a failure.
      until: () => false,
      signal,
    }),

  comment: (slug: string, form: CommentForm, sender: Sender) =>
    validate(CommentForm, form).flatMapAsync((json) =>
      request(`/articles/${escape(slug)}/comments`, nothing, post(json, sender)),
    ),

  removeComment: (id: string, signal: AbortSignal) =>
    request(`/comments/${escape(id)}`, nothing, { method: 'DELETE', signal }),
}
