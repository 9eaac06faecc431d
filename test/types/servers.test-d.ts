import { createCache, dehydrate, group, patch, resource, Err, Ok } from '@upshot/core'
import type { Dehydrated, Result, Unexpected } from '@upshot/core'
import { awaitResource, enhanced, resourceStore } from '@upshot/svelte'
import { expectTypeOf, test } from 'vitest'

const name = resource('name', async (id: number) => (id ? Ok('Ada') : Err('gone')))
const cache = createCache()

test('dehydrate takes queries, resources and groups', () => {
  const only = [name(1), name, group('names')]
  expectTypeOf(dehydrate(cache, { only, underWay: true })).toEqualTypeOf<Dehydrated>()
  // @ts-expect-error a name is no target
  dehydrate(cache, { only: ['name'] })
})

test('awaitResource gives the Result of its query', () => {
  expectTypeOf(awaitResource(name(1))).resolves.toEqualTypeOf<Result<'gone' | Unexpected, string>>()
  // @ts-expect-error it has no Idle to give
  awaitResource(null)
})

test("enhanced gives its options the form's data", () => {
  enhanced({
    invalidates: (form) => (expectTypeOf(form).toEqualTypeOf<FormData>(), [name]),
    // @ts-expect-error a field may be a file, or missing
    optimistic: (form) => [patch(name(1), () => form.get('name'))],
  })
})

test('eager is for a store or a cache, but not for a resource', () => {
  resourceStore(() => name(1), { eager: true })
  createCache({ defaults: { eager: true } })
  // @ts-expect-error a store does not know its resource until it starts
  resource('eager', async () => Ok(1), { eager: true })
})
