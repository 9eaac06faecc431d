// An app on the query options that hey-api makes of pet-store.json. It is compiled, and run.
import { createCache, type Query, type Unexpected } from '@upshot/core'
import { fromQueryOptions } from '@upshot/core/tanstack'
import { expectTypeOf } from 'vitest'
import { getPetOptions } from './generated/hey-api/@tanstack/react-query.gen.js'
import type { Pet } from './generated/hey-api/types.gen.js'

export * from './generated/hey-api/@tanstack/react-query.gen.js'

export function loadPet(baseUrl: string, id: string) {
  const options = getPetOptions({ baseUrl, path: { id } })
  expectTypeOf(fromQueryOptions(options)).toEqualTypeOf<Query<Unexpected, Pet> | undefined>()
  const query = fromQueryOptions(options, { enabled: true, catch: (body) => ({ body }) })
  expectTypeOf(query).toEqualTypeOf<Query<{ body: unknown }, Pet>>()
  return createCache().load(query)
}
