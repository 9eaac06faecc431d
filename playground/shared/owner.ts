// The server says whose data this browser holds, and the cache, the disk and the outbox follow.
import { everything, followOwner } from '@upshot/core'
import { startOffline } from '@upshot/offline'
import { cache, session } from './data'
import { ownerOf } from './domain'
import { addComment } from './post-comment'
import { writeArticle } from './write-article'

followOwner(cache, () => session(), ownerOf)

export const { outbox } = startOffline(cache, {
  resources: [everything],
  writes: [addComment, writeArticle],
  version: 1,
})
