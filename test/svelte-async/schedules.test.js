// Changes, awaits, replies and forks in any order.
import fc from 'fast-check'
import { fork } from 'svelte'
import { describe, expect, test } from 'vitest'
import { settle, stores } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { changes } from '../conformance/support/label.js'
import { mountApp, pages, sandbox, unmountAll } from './app.svelte.js'

sandbox()

const kinds = ['input', 'click', 'resolve', 'resolve', 'reply', 'fork', 'commit', 'discard']
const steps = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(3)), {
  minLength: 6,
  maxLength: 14,
})

async function play(setUp, page, schedule) {
  const { api, open } = setUp()
  const app = await mountApp({ open, ...page })
  await app.resolve()

  let lastId = 1
  let future
  const endFork = async (how) => {
    await settle(future?.[how])
    future = undefined
  }
  const reply = (call) => call.ok(`user ${call.input}`)
  const actions = {
    input: () => settle(() => (app.page.id = ++lastId)),
    click: () => settle(() => app.page.clicks++),
    resolve: app.resolveOne,
    reply: (back) => reply(api.calls.at(-1 - (back % api.calls.length))),
    async fork() {
      await endFork('discard')
      future = fork(() => (app.page.id = ++lastId))
      await settle()
    },
    commit: () => endFork('commit'),
    discard: () => endFork('discard'),
  }

  try {
    for (const [kind, choice] of schedule) await actions[kind](choice)
    await endFork('discard')
    await app.resolve()
    await reply(api.last)
    await app.resolve()
    return { id: app.page.id, painted: app.takePainted().slice(1), inputs: api.inputs }
  } finally {
    await unmountAll()
  }
}

describe.each(stores)('%s', (_, setUp) => {
  test.each(pages)(
    'read as $read, with $layout: runs once for each input that is shown, and shows its answer alone',
    (page) =>
      fc.assert(
        fc.asyncProperty(steps, async (schedule) => {
          const { id, painted, inputs } = await play(setUp, page, schedule)
          for (const text of painted) expect(text).toMatch(/^(\d+): (Pending|Done\(user \1\))$/)
          expect(painted.at(-1)).toBe(`${id}: Done(user ${id})`)
          expect(inputs).toEqual(changes([1, ...painted.map((text) => parseInt(text))]))
        }),
        { numRuns: 40, seed: 1 },
      ),
    120_000,
  )
})
