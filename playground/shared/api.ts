// The blog's typed client. Each call gives a Result, and none of them throws.
import { Maybe, Result } from '@upshot/core'
import * as v from 'valibot'
import { ArticleForm, CommentForm, LoginForm, SearchForm, validate } from './forms'
import * as replies from './replies'
import { events, request } from './request'

const escape = encodeURIComponent
const nothing = v.undefined()

export const api = {
  session: (signal: AbortSignal) =>
    request('/session', v.nullable(replies.author), { signal }).then(Result.map(Maybe.from)),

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
    request(`/drafts/${escape(id)}`, replies.draft, { signal }),

  save: (form: ArticleForm, signal: AbortSignal) =>
    validate(ArticleForm, form).flatMapAsync((json) =>
      request('/drafts', replies.draft, { method: 'POST', json, signal }),
    ),

  publish: (form: ArticleForm, signal: AbortSignal) =>
    validate(ArticleForm, form).flatMapAsync((json) =>
      request('/articles', replies.published, { method: 'POST', json, signal }),
    ),

  commentNews: (slug: string, lastId: string | undefined, signal: AbortSignal) =>
    events(`/articles/${escape(slug)}/comments/live`, replies.commentNews, {
      headers: lastId ? { 'Last-Event-ID': lastId } : {},
      // It has no end, so even a clean close is a failure.
      until: () => false,
      signal,
    }),

  comment: (slug: string, form: CommentForm, signal: AbortSignal) =>
    validate(CommentForm, form).flatMapAsync((json) =>
      request(`/articles/${escape(slug)}/comments`, nothing, { method: 'POST', json, signal }),
    ),

  removeComment: (id: string, signal: AbortSignal) =>
    request(`/comments/${escape(id)}`, nothing, { method: 'DELETE', signal }),
}
