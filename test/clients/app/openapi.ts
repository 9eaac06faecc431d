// An app on the types that openapi-typescript makes of pet-store.json. It is compiled, and run.
/* eslint-disable @typescript-eslint/no-unused-vars -- many values are here only for their types */
import { createCache, type ErrorOf, type Unexpected, type ValueOf } from '@upshot/core'
import type { HttpError } from '@upshot/core/http'
import { createOutbox, durable } from '@upshot/offline'
import { fromOpenApi, paged } from '@upshot/openapi'
import { useAction, useResource } from '@upshot/react'
import createClient from 'openapi-fetch'
import { expectTypeOf } from 'vitest'
import type { components, paths } from './generated/pet-store.js'

type Pet = components['schemas']['Pet']

export async function nameOf(baseUrl: string, id: string): Promise<string> {
  const api = fromOpenApi(createClient<paths>({ baseUrl }))
  const pet = await createCache().load(api.resource('/pets/{id}')({ path: { id } }))
  if (pet.isOk()) return pet.val.name
  return pet.val._state === 'Status' && pet.val.status === 404 ? pet.val.body.message : 'Failed'
}

export async function useTypes() {
  const client = createClient<paths>()
  const [api, cache, path] = [fromOpenApi(client), createCache(), { id: '1' }]
  type Problem = { message: string }
  type BodyAt<R, Status, E = ErrorOf<R>> = E extends { status: infer S; body: infer Body }
    ? Status extends S
      ? Body
      : never
    : never

  const [got] = useResource(api.resource('/pets/{id}')({ path }).using(client))
  expectTypeOf<ValueOf<typeof got>>().toEqualTypeOf<Pet>()
  expectTypeOf<ErrorOf<typeof got>>().toExtend<HttpError | Unexpected>()
  expectTypeOf<BodyAt<typeof got, 404>>().toEqualTypeOf<Problem>()
  expectTypeOf<BodyAt<typeof got, 502>>().toEqualTypeOf<Problem | string | undefined>()
  expectTypeOf<BodyAt<typeof got, 401>>().toBeUnknown()

  const listed = await cache.load(api.resource('/pets')())
  expectTypeOf<BodyAt<typeof listed, 401>>().toEqualTypeOf<Problem | string | undefined>()
  expectTypeOf<BodyAt<typeof listed, 200>>().toBeNever()

  const put = api.action('put', '/pets/{id}')
  const [saving, { run }] = useAction(put, { invalidates: [api.under('/pets')] })
  await run({ path, body: { name: 'Rex' } })
  expectTypeOf<BodyAt<typeof saving, 422>>().toEqualTypeOf<{ field: string }>()
  expectTypeOf<BodyAt<typeof saving, 409>>().toEqualTypeOf<Problem>()
  put.with({ concurrency: 'queue', scope: ({ path }) => path.id, onDone: (pet) => pet.name })
  const write = durable('put', put.task)
  createOutbox(cache, { owner: '', writes: [write] }).send(write({ path, body: { name: '' } }))

  const deleted = await api.action('delete', '/pets/{id}').run(cache, { path })
  expectTypeOf<ValueOf<typeof deleted>>().toBeUndefined()
  const found = await cache.load(api.resource('post', '/search')())
  expectTypeOf<ValueOf<typeof found>>().toEqualTypeOf<{ count?: number }>()
  const report = await cache.load(api.resource('/report')({ parseAs: 'text' }))
  expectTypeOf<ValueOf<typeof report>>().toBeString()
  await api.action('post', '/photos').run(cache, { body: new FormData() })

  const pets = paged(api.resource('/pets'), ({ pets, next }) => ({ items: pets, next }), {
    key: (pet) => pet.id,
    cursor: 'after',
  })
  const rows = await cache.load(pets({ query: { kind: 'cat' } }))
  expectTypeOf<ValueOf<typeof rows>>().toEqualTypeOf<Pet[]>()

  // @ts-expect-error: there is no such path
  api.resource('/pet')
  // @ts-expect-error: that path has no get
  api.resource('/search')
  // @ts-expect-error: that path has no post
  api.action('post', '/pets/{id}')
  // @ts-expect-error: the id is missing
  api.resource('/pets/{id}')()
  // @ts-expect-error: there is no such query parameter
  api.resource('/pets')({ query: { knid: 'cat' } })
  // @ts-expect-error: the body is missing
  await run({ path })
  // @ts-expect-error: a reply that is not JSON must be asked for
  api.resource('/report')()
  // @ts-expect-error: an object would be sent as JSON
  await api.action('post', '/photos').run(cache, { body: { photo: '' } })
  // @ts-expect-error: that is no whole segment
  api.under('/pe')
  // @ts-expect-error: errors are typed already
  api.resource('/pets').with({ catch: String })
  // @ts-expect-error: there is no such query parameter
  paged(api.resource('/pets'), ({ pets }) => ({ items: pets }), { key: String, cursor: 'page' })
}
