import { createRouter, getPagePath } from '@nanostores/router'
import { match, type AsyncResult } from '@upshot/core'
import { computed } from 'nanostores'
import type { Article } from './domain'
import { resetFocusOnNavigation } from './focus'

const router = createRouter({
  home: '/:app',
  article: '/:app/articles/:slug',
  login: '/:app/login',
  drafts: '/:app/drafts',
  write: '/:app/write',
  edit: '/:app/drafts/:id',
})
resetFocusOnNavigation(router)

/** The current page, as a store. It is a union tagged by `route`, so `<Match>` can render it. */
export const page = computed(router, (found) => found ?? { route: 'missing' as const })

const app = location.pathname.split('/')[1]!

export const paths = {
  home: (q = '') => `/${app}/${q && `?${new URLSearchParams({ q })}`}`,
  article: (slug: string) => getPagePath(router, 'article', { app, slug }),
  login: () => getPagePath(router, 'login', { app }),
  drafts: () => getPagePath(router, 'drafts', { app }),
  write: () => getPagePath(router, 'write', { app }),
  edit: (id: string) => getPagePath(router, 'edit', { app, id }),
}

/** Where an author finds an article that was just written. */
export const placeOf = (article: Article) =>
  match(article).case({ Draft: paths.drafts, Published: ({ slug }) => paths.article(slug) })

/** Goes to `path` in place of the current page, so that Back skips it. */
export const redirect = (path: string) => router.open(path, true)

/** Redirects when a write succeeds, unless the visitor has gone elsewhere in the meantime. */
export async function redirectAfter<T>(write: AsyncResult<unknown, T>, to: (val: T) => string) {
  const from = location.pathname
  const result = await write
  if (result.isOk() && location.pathname === from) redirect(to(result.val))
}
