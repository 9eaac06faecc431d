// The './api' that the examples in docs/svelte.md import. A test answers its requests by hand.
import { resource } from '@upshot/core'
import { fakeApi } from '../conformance/support/api.js'

export const [articles, lists, renames] = [fakeApi(), fakeApi(), fakeApi()]

export const article = resource('article', articles.task)
/** @public Only the examples import it. */
export const articleList = resource('articleList', lists.task)
/** @public Only the examples import it. */
export const api = { rename: (change) => renames.task(change, {}) }
