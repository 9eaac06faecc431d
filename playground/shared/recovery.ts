import { everything, type Cache } from '@upshot/core'

/** A cached value that broke the page would break it again, so ask the server anew. */
export const startAfresh = (cache: Cache) => cache.remove(everything)
