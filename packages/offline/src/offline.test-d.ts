import { createCache, Err, group, match, Ok, patch, resource } from '@upshot/core'
import type { AsyncResult, Maybe, Unexpected } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import type { Outbox, PersistOptions, Queued, StorageError } from '@upshot/offline'
import { expectTypeOf, it } from 'vitest'

const cache = createCache()
const names = resource('names', async (team: number) => Ok([`${team}`]))
const rename = durable('rename', async (name: string) => (name ? Ok() : Err('empty' as const)))
const like = durable('like', async ({ id }: { id: number }) => (id ? Ok() : Err(404 as const)))
const outbox = createOutbox(cache, { owner: 1, writes: [rename, like] })

it('sends only the writes that the outbox knows, with their inputs', () => {
  expectTypeOf(outbox.send(rename('Ada'))).toEqualTypeOf<AsyncResult<StorageError, string>>()
  // @ts-expect-error: not among its writes
  outbox.send(durable('other', async (name: string) => Ok(name))('Ada'))
  // @ts-expect-error: a wrong input
  like({ id: '1' })
  // @ts-expect-error: not called
  outbox.send(rename)
})

it('narrows a queued write by its name and its state', () => {
  for (const write of cache.peek(outbox.queue()).unwrap()) {
    if (write.name === 'like') expectTypeOf(write.input).toEqualTypeOf<{ id: number }>()
    if (write.name === 'rename' && write._state === 'Refused') {
      expectTypeOf(write.error).toEqualTypeOf<'empty' | Unexpected>()
    }
    match(write).with({ Waiting: 1, Sending: 2, Refused: 3 })
    // @ts-expect-error: a branch is missing
    match(write).with({ Waiting: 1, Sending: 2 })
  }
})

it('infers the options from the task', () => {
  durable('add', async (name: string) => (name ? Ok() : Err('busy' as const)), {
    optimistic: (name, id) => [patch(names, (list) => [...list, name, id])],
    again: (error) => expectTypeOf(error).toEqualTypeOf<'busy'>(),
  })
  const task = async (name: string) => (name ? Ok() : Err('busy' as const))
  const isBusy = (error: 'busy' | 'gone') => error === 'busy'
  durable('add', (name: string, { id }) => task(name + id), { again: isBusy })('Ada')
  // @ts-expect-error: it does not take the task's error
  durable('add', (name: string, { id }) => task(name + id), { again: (code: number) => code > 0 })
  durable('ping', async () => Ok())()
})

it('takes options whose input is annotated, beside a task whose context is not', () => {
  const optimistic = (name: string) => [patch(names, (list) => [...list, name])]
  const add = durable('add', async (name: string, { id }) => Ok(name + id), {
    optimistic,
    invalidates: (name: string) => [names(name.length)],
  })
  expectTypeOf(add('Ada').input).toEqualTypeOf<string>()
})

it('asks for the client that a task takes', () => {
  const save = durable('save', async (_: string, { id }, api: { url: string }) => Ok(api.url + id))
  createOutbox(cache, { owner: 1, writes: [save, rename], client: { url: '/' } }).send(save(''))
  const withClient = createOutbox(cache, { owner: 1, writes: [save], client: { url: '/' } })
  expectTypeOf(cache.peek(withClient.queue()).unwrap()[0]!.name).toEqualTypeOf<'save'>()
  // @ts-expect-error: no client
  createOutbox(cache, { owner: 1, writes: [save, rename] })
  // @ts-expect-error: a wrong client
  createOutbox(cache, { owner: 1, writes: [save], client: 42 })
})

it('persists whole resources, for an owner', () => {
  persist(cache, { owner: 'ada', resources: [names] })
  // @ts-expect-error: no owner
  persist(cache, { resources: [names] })
})

it('finds the id of a new thing in the reply', () => {
  const task = async (name: string) => (name ? Ok({ id: 1 }) : Err('empty' as const))
  durable('create', (name: string, { id }) => task(name + id), {
    optimistic: (name, id) => [patch(names, (list) => [...list, name + id])],
    creates: (reply) => (expectTypeOf(reply).toEqualTypeOf<{ id: number }>(), reply.id),
  })
  const idOf = (reply: { id: number }) => reply.id
  durable('create', (name: string, { id }) => task(name + id), { creates: idOf })
  // @ts-expect-error: the reply has no such field
  durable('create', task, { creates: (reply) => reply.slug })
  // @ts-expect-error: an id is a string or a number
  durable('create', task, { creates: (reply) => reply })
  expectTypeOf(outbox.localId(1, like)).toEqualTypeOf<string | number>()
})

it('gives a waiting write its tries, and leaves the released types as they were', () => {
  for (const write of cache.peek(outbox.queue()).unwrap()) {
    if (write.name === 'like' && write._state === 'Waiting') {
      expectTypeOf(write.failure).toEqualTypeOf<Maybe<404 | Unexpected>>()
      expectTypeOf(write.tries).toEqualTypeOf<number>()
    }
    expectTypeOf(write).toExtend<Queued<typeof rename | typeof like>>()
  }
  expectTypeOf({ _state: 'Waiting', id: '', name: 'rename', input: '', at: 0 } as const).toExtend<
    Queued<typeof rename>
  >()
  expectTypeOf(outbox).toExtend<Outbox<typeof rename | typeof like>>()
})

it('takes groups', () => {
  const people = group('people')
  persist(cache, { owner: 'ada', resources: [people, names] })
  expectTypeOf<PersistOptions['resources'][number]['name']>().toBeString()
  durable('add', async (name: string) => Ok(name), { invalidates: [people] })
  durable('add', async (name: string) => Ok(name), { invalidates: () => [people, names] })
})
