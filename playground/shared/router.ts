import { createRouter, getPagePath } from '@nanostores/router'
import { computed } from 'nanostores'
import { manageNavigation } from './navigation'

const router = createRouter({
  home: '/:app',
  article: '/:app/articles/:slug',
  login: '/:app/login',
  drafts: '/:app/drafts',
  write: '/:app/write',
  edit: '/:app/drafts/:id',
})
manageNavigation(router)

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

/** Goes to `path` in place of the current page, so that Back skips it. */
export const redirect = (path: string) => router.open(path, true)
