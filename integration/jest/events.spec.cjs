/** @jest-environment node */
const { expect, test } = require('@jest/globals')
const { fetchEvents } = require('@upshot/core/http')

test('events are read', async () => {
  const stream = fetchEvents('/api/feed', { fetch: async () => new Response('data: é\n\n') })
  expect((await stream.next()).value.unwrap().data).toBe('é')
})
