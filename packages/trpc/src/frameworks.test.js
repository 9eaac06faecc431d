import { live, paged } from '@upshot/trpc'
import { expect, test } from 'vitest'
import { startBlog } from './fixtures/blog.js'
import { onScreen, soon } from './fixtures/screen.js'

// Each query is made while rendering, as it would be in an app's component.
onScreen((ui) => {
  test('a component reads a query, follows a mutation, and shows a refusal', async () => {
    const { api, requests } = await startBlog()
    const view = await ui.read((id) => api.post.byId.resource.with({ retry: 0 })({ id }), '1')
    await soon(() => view.state.val?.title).toBe('One')
    const rename = await ui.action(api.post.rename.action, { invalidates: [api.post] })
    await rename.run({ id: '1', title: 'New' })
    await soon(() => [rename.state._state, view.state.val.title]).toEqual(['Done', 'New'])
    await view.update({ input: '9' })
    await soon(() => view.state.val?._state).toBe('NOT_FOUND')
    expect(requests).toEqual(['post.byId', 'post.rename', 'post.byId', 'post.byId'])
  })

  test('a component reads a paged list and a subscription', async () => {
    const blog = await startBlog()
    const { list, onAdd } = blog.api.post
    const feed = (input) =>
      paged(list, ({ posts, cursor }) => ({ items: posts, next: cursor }), { key: (p) => p.id })(
        input,
      )
    const rows = await ui.mount({ kind: 'pages', resource: feed, input: {} })
    await soon(() => rows.state.val).toHaveLength(2)
    rows.controls.loadMore()
    await soon(() => rows.state.val).toHaveLength(3)

    const newest = await ui.mount({ kind: 'live', resource: (it) => live(onAdd)(it), input: {} })
    await soon(() => blog.events.listenerCount('add')).toBe(1)
    blog.add('Four')
    await soon(() => newest.state.val?.data.title).toBe('Four')
    expect(blog.requests).toEqual(['post.list', 'post.list', 'post.onAdd'])
  })
})
