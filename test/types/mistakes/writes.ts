import { action, createCache, entity, Ok, patch, resource } from '@upshot/core'
import { useAction } from '@upshot/react'

const Post = entity('post', (post: { id: number; title: string }) => post.id)
const rename = action('rename', (change: { id: number; title: string }) => Ok(change))

export const wrongId = Post('1')
export const wrongField = patch(Post(1), (post) => ({ ...post, title: post.name }))
export const missingField = createCache().set(Post(1), { id: 1 })
export const wrongInput = useAction(rename)[1].run({ id: 1, titel: 'Hi' })
export const noPost = resource('count', () => Ok({ id: 1 }), { holds: (n) => [Post.in(n)] })
