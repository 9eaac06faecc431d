// The app that the examples in the docs belong to. They import it as './api'.
import { resource, type AsyncResult } from '@upshot/core'

export interface User {
  id: string
  name: string
}
export interface Article {
  slug: string
  title: string
  likes: number
}
export interface Draft {
  title: string
  body: string
}
export interface Rename {
  slug: string
  title: string
}
export interface NotFound {
  _state: 'NotFound'
}
export interface TitleTaken {
  _state: 'TitleTaken'
  title: string
}

export declare const api: {
  user(id: string, signal?: AbortSignal): AsyncResult<NotFound, User>
  article(slug: string, signal?: AbortSignal): AsyncResult<NotFound, Article>
  articles(search: string, signal?: AbortSignal): AsyncResult<never, Article[]>
  save(draft: Draft, signal?: AbortSignal): AsyncResult<TitleTaken, Article>
  rename(change: Rename, signal?: AbortSignal): AsyncResult<NotFound | TitleTaken, Article>
  logOut(): Promise<void>
}

export const article = resource('article', (slug: string, { signal }) => api.article(slug, signal))
export const articleList = resource('articleList', (search: string) => api.articles(search))
