import { entity, everything, group, patch } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { beforeEach, describe, expect, it } from 'vitest'
import {
  byHand,
  inBrowser,
  onDisk,
  openTab,
  putOnDisk,
  served,
  settle,
} from '../fixtures/browser.js'

inBrowser()

const billing = group('billing')
const [invoice] = served('invoice', { groups: [billing] })
const [plan] = served('plan', { groups: [billing] })
const [note] = served('note')

function visit(resources = [billing, note]) {
  const tab = openTab()
  return Object.assign(tab, { stored: tab.start(persist, { resources }) })
}

const kept = async () =>
  Object.values(await onDisk('values')).map(({ value, stale }) =>
    stale ? `stale ${value}` : value,
  )

beforeEach(async () => {
  const { cache, stored, close } = visit()
  for (const resource of [invoice, note, plan]) cache.set(resource(1), resource.name)
  await stored.flush()
  close()
})

it('keeps the resources of a group, also one that is defined later, and no others', async () => {
  const { cache, stored } = visit([billing])
  cache.set(served('refund', { groups: [billing] })[0](), 'refund')
  cache.set(note(2), 'left out')
  await stored.flush()
  expect(await kept()).toEqual(['invoice', 'note', 'plan', 'refund'])
})

it('keeps everything, but not the queue of the outbox', async () => {
  const tab = visit([everything])
  tab.read(tab.start(createOutbox, { writes: [] }).queue())
  tab.cache.set(note(2), 'second')
  await settle()
  expect(await kept()).toEqual(['invoice', 'note', 'second', 'plan'])
})

it.each([
  ['invalidate', billing, ['stale invoice', 'note', 'stale plan']],
  ['invalidate', everything, ['stale invoice', 'stale note', 'stale plan']],
  ['remove', billing, ['note']],
])('lets %s of a group reach records that are not in memory: %#', async (how, target, left) => {
  const { cache, stored } = visit()
  cache[how](target)
  await stored.flush()
  expect(await kept()).toEqual(left)
})

it('makes stale the records of a resource whose module has not been loaded', async () => {
  const record = { version: 1, key: '1', at: Date.now(), stale: false, value: 'lazy' }
  await putOnDisk('values', { '"values"/"ada"/"unloaded"/"0"/"1"/': record })
  const { cache, stored } = visit()
  cache.invalidate(billing)
  await stored.flush()
  expect(await kept()).toContain('stale lazy')
})

it('lets a queued write invalidate a group, among many records', async () => {
  const [task, tries] = byHand()
  const pay = durable('pay', task, { invalidates: () => [billing] })
  const tab = visit()
  for (let id = 2; id <= 150; id++)
    for (const each of [invoice, note]) tab.cache.set(each(id), each.name)
  await tab.start(createOutbox, { writes: [pay] }).send(pay())
  await settle()
  await tries[0].ok()
  await tab.stored.flush()
  expect(await kept()).toEqual([
    ...Array(150).fill('stale invoice'),
    ...Array(150).fill('note'),
    'stale plan',
  ])
})

describe('an entity', () => {
  const Post = entity('post', (post) => post.id)
  const [feed] = served('feed', { holds: (rows) => [Post.in(rows)] })
  const posts = async () =>
    Object.values(await onDisk('values')).flatMap(({ value, stale }) =>
      Array.isArray(value) ? { ...value[0], stale } : [],
    )

  beforeEach(async () => {
    const { cache, stored, close } = visit([feed])
    for (const id of [1, 2]) cache.set(feed(id), [{ id, title: 'old' }])
    await stored.flush()
    close()
  })

  it('makes stale only the records that have a copy of it', async () => {
    const { cache, stored } = visit([feed])
    cache.invalidate(Post(2))
    await stored.flush()
    expect(await posts()).toMatchObject([{ stale: false }, { stale: true }])
  })

  it('is patched in those records when a queued write is accepted', async () => {
    const [task, tries] = byHand()
    const optimistic = (title) => [patch(Post(2), (post) => ({ ...post, title }))]
    const rename = durable('rename', task, { optimistic })
    const tab = visit([feed])
    await tab.start(createOutbox, { writes: [rename] }).send(rename('new'))
    await settle()
    await tries[0].ok()
    expect(await posts()).toMatchObject([
      { title: 'old', stale: false },
      { title: 'new', stale: true },
    ])
  })

  it('cannot say what is stored', () => {
    expect(() => visit([Post])).toThrow('resources[0] must be a whole resource or a group')
  })
})
