import { byKey, fromQueryOptions } from '@upshot/core/tanstack'
import { expect, test } from 'vitest'
import { onScreen, soon } from '../../trpc/src/fixtures/screen.js'
import { startPetStore } from './fixtures/pet-store.js'

/** Each gives what makes a pet's query while rendering, and the group of all pets. */
const ways = {
  'an operation': ({ api }) => [
    (id) => api.resource('/pets/{id}')({ path: { id } }),
    api.under('/pets'),
  ],
  'query options': ({ baseUrl }) => [
    (id) =>
      fromQueryOptions({
        queryKey: ['pets', id],
        queryFn: async () => (await fetch(`${baseUrl}/pets/${id}`)).json(),
      }),
    byKey(['pets']),
  ],
}

onScreen((ui) => {
  test.each(Object.keys(ways))('a component reads %s, and follows a write', async (way) => {
    const store = await startPetStore()
    const [pet, pets] = ways[way](store)
    const view = await ui.read(pet, '1')
    await soon(() => view.state.val?.name).toBe('Rex')
    const put = await ui.action(store.api.action('put', '/pets/{id}'), { invalidates: [pets] })
    await put.run({ path: { id: '1' }, body: { name: 'Max' } })
    await soon(() => [put.state._state, view.state.val.name]).toEqual(['Done', 'Max'])
    await view.update({ input: '2' })
    await soon(() => view.state.val?.name).toBe('Tom')
    expect(store.requests).toEqual(['GET /pets/1', 'PUT /pets/1', 'GET /pets/1', 'GET /pets/2'])
  })
})
