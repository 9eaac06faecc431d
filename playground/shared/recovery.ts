import type { Cache } from '@upshot/core'
import { claps } from '../demos/claps'
import { article, comments, draft, drafts, search, session } from './data'

/** A cached value that broke the page would break it again, so ask the server anew. */
export const startAfresh = (cache: Cache) =>
  cache.remove(article, comments, draft, drafts, search, session, claps)
