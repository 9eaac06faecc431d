import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cleanup, renderHook } from '@testing-library/react'
import useSWR from 'swr'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { setVisibility } from '../conformance/support/page.js'
import { settle, track, wait } from '../conformance/support/time.js'
import { ours, tanStackQuery } from './libraries.jsx'

const page = readFileSync(join(import.meta.dirname, '../../docs/migrating-queries.md'), 'utf8')

const rows = page
  .split(/^## /m)
  .find((section) => section.startsWith('Side by side'))
  .split('\n')
  .filter((line) => /^\| (?!To |-)/.test(line))
  .map((line) => line.split('|').map((cell) => cell.trim()))
  .map(([, to, tanstack, swr, upshot]) => ({
    to: to.replace(/\[(.+)\]\(.+\)/, '$1'),
    tanstack,
    swr,
    upshot,
  }))

const codeOf = (cell) => (cell === 'By default' ? '{}' : /^`([^`]+)`$/.exec(cell)?.[1])
const evaluate = (code, scope) => new Function('scope', `with (scope) return ${code}`)(scope)

const input = { team: 'a', page: 1 }
const inputs = [input, { team: 'a', page: 2 }, { team: 'b', page: 2 }]
const update = (value) => `${value}!`

/** A reader that shows 'old'. */
async function loaded({ read, issues, api }, options, resourceOptions) {
  const reader = await read(issues(input, resourceOptions), options)
  await api.last.ok('old')
  return reader
}

/** A reader of each of `inputs`, which show 'a1', 'a2' and 'b2'. */
async function several({ read, issues, api }) {
  const readers = []
  for (const input of inputs) {
    readers.push(await read(issues(input)))
    await api.last.ok(input.team + input.page)
  }
  api.calls.length = 0
  return { readers, shown: () => readers.map(({ now }) => now().value) }
}

const refreshesIfStale = (trigger) => async (library, cell) => {
  await loaded(library, cell(), { freshFor: 10_000 })
  await trigger(library)
  expect(library.api.calls).toHaveLength(1)
  await wait(10_001)
  await trigger(library)
  expect(library.api.calls).toHaveLength(2)
}

const retriesAfter = (error) => async (library, cell) => {
  const { read, issues, api } = library
  await read(issues(input, cell()))
  await api.last.err(error)
  await wait(6999)
  expect(api.calls).toHaveLength(1)
  await wait(1)
  expect(api.calls).toHaveLength(2)
}

const stopsPolls = (options) => async (library, cell) => {
  await loaded(library, { refetchInterval: 1000, refreshEvery: 1000, ...options })
  await wait(1000)
  await library.api.last.ok('new')
  library.adopt(cell())
  await wait(5000)
  expect(library.api.calls).toHaveLength(2)
}

const callsBack = (answer, other) => async (library, cell) => {
  const tell = vi.fn()
  const { now } = await library.write(cell({ tell }))
  for (const how of [other, answer]) {
    await settle(() => now()(`input for ${how}`))
    await library.api.last[how]('reply')
  }
  expect(tell.mock.calls).toEqual([['reply', `input for ${answer}`]])
}

const invalidates = (expected) => async (library, cell) => {
  await several(library)
  await settle(() => cell({ team: 'a' }))
  expect(library.api.inputs).toEqual(expected)
}

/** What each row must do. `cell(names)` evaluates the library's cell. */
const scenarios = {
  async 'Keep the value when a refresh fails'(library, cell) {
    const { now, renders } = await loaded(library, cell())
    const before = renders.length
    await library.refresh()
    await library.api.last.err('down')
    expect(library.api.calls).toHaveLength(2)
    expect([now(), ...renders.slice(before)].filter(({ value }) => value !== 'old')).toEqual([])
  },
  async 'See the error beside it'(library, cell) {
    const { now } = await loaded(library, { keepOnFailure: true })
    expect(cell(now().names)).toBe(null)
    await library.refresh()
    await library.api.last.err('down')
    expect([now().value, cell(now().names)]).toEqual(['old', 'down'])
  },
  async 'Know when the value came'({ read, issues, api }, cell) {
    const { now } = await read(issues(input))
    expect(cell(now().names)).toBe(0)
    await wait(500)
    await api.last.ok('old')
    await wait(200)
    expect(cell(now().names)).toBe(Date.now() - 200)
  },
  'Refresh on focus, if stale': refreshesIfStale(async () => {
    await setVisibility('hidden')
    await setVisibility('visible')
  }),
  'Refresh on reconnecting, if stale': refreshesIfStale(async ({ setOnline }) => {
    await setOnline(false)
    await setOnline(true)
  }),
  async 'Turn polling off'(library, cell) {
    await loaded(library, cell(), { refetchInterval: 1000, refreshEvery: 1000 })
    await wait(60_000)
    expect(library.api.calls).toHaveLength(1)
  },
  async 'Poll in a hidden tab'(library, cell) {
    await loaded(library, { refetchInterval: 1000, refreshEvery: 1000, ...cell() })
    await setVisibility('hidden')
    await wait(1000)
    expect(library.api.calls).toHaveLength(2)
  },
  async 'Ask again at once, for a long poll'(library, cell) {
    await loaded(library, cell())
    await wait(1)
    expect(library.api.calls).toHaveLength(2)
  },
  async 'Poll until a job is done'({ read, issues, api }, cell) {
    await read(issues(input), cell())
    for (const done of [false, false, true]) {
      await api.last.ok({ done })
      await wait(1000)
    }
    await wait(60_000)
    expect(api.calls).toHaveLength(3)
  },
  async 'Let refreshes wait for the network'(library, cell) {
    await loaded(library, cell())
    await library.setOnline(false)
    await library.refresh()
    expect(library.api.calls).toHaveLength(1)
    await library.setOnline(true)
    expect(library.api.calls).toHaveLength(2)
  },
  'Wait as long as the error says': retriesAfter({ retryAfter: 7000 }),
  'Choose the wait by the error': retriesAfter({ wait: 7000 }),
  'Say that there is no network': stopsPolls({ waitForNetwork: true }),
  'Say that the app is hidden': stopsPolls(),

  async 'Set app-wide defaults'(library, cell) {
    library.adopt(cell())
    await loaded(library)
    await library.read(library.issues(input))
    expect(library.api.calls).toHaveLength(1)
    await wait(5001)
    await library.read(library.issues(input))
    expect(library.api.calls).toHaveLength(2)
  },
  async 'Render for a part of the value'({ read, issues, api, refresh }, cell) {
    const { renders } = await read(issues(input), cell())
    await api.last.ok({ title: 'One', votes: 1 })
    renders.length = 0
    for (const title of ['One', 'Two']) {
      await refresh()
      await api.last.ok({ title, votes: 2 })
    }
    expect(renders.map(({ value }) => value)).toEqual(['Two'])
  },
  async 'Seed a query'({ read, issues, peek }, cell) {
    const { renders } = await read(issues(input), cell())
    expect([renders[0].value, peek(input)]).toEqual(['seed', 'seed'])
  },
  async 'Show a cached value and ask for nothing'(library, cell) {
    const { now } = await library.read(library.issues(input), cell())
    expect(library.api.calls).toHaveLength(0)
    await loaded(library)
    expect(now().value).toBe('old')
  },
  async 'Set freshness for one reader'(library, cell) {
    await loaded(library)
    await library.read(library.issues(input), cell())
    expect(library.api.calls).toHaveLength(1)
    await library.read(library.issues(input))
    expect(library.api.calls).toHaveLength(2)
  },
  async 'Set retries for one reader'({ read, issues, api }, cell) {
    await read(issues(input), cell())
    for (let tries = 0; tries < 2; tries++) {
      await api.last.err('busy')
      await wait(60_000)
    }
    expect(api.calls).toHaveLength(2)
  },
  async 'Give a task a client'({ read, clients }, cell) {
    await read(cell({ input, api: 'the client' }))
    expect(clients).toEqual(['the client'])
  },
  async 'Load one query from another'({ read, define, api, peek }, cell) {
    const { now } = await read(define(cell({ input })))
    await api.last.ok('inner')
    expect([now().value, peek(input)]).toEqual(['inner', 'inner'])
  },
  async 'Put an instance with `toJSON` in a key'({ read, api }, cell) {
    class Team {
      #name
      constructor(name) {
        this.#name = name
      }
      toJSON() {
        return this.#name
      }
    }
    for (const name of ['a', 'a', 'b']) await read(cell({ instance: new Team(name) }))
    expect(api.inputs.map(({ team }) => team.toJSON())).toEqual(['a', 'b'])
  },
  "Act on a write's success": callsBack('ok', 'err'),
  'Act on its failure': callsBack('err', 'ok'),
  async 'Hear of every failure'(library, cell) {
    const heard = []
    library.adopt(cell({ tell: (error) => heard.push(error) }))
    await loaded(library)
    await library.read(library.issues(input))
    await library.api.last.err('down')
    expect(heard).toEqual(['down'])
  },

  async 'Read them'({ readAll, api }, cell) {
    const { now } = await readAll(() => cell({ inputs }))
    expect(api.inputs).toEqual(inputs)
    await api.calls[1].ok('second')
    expect(now()).toEqual([undefined, 'second', undefined])
  },
  'Invalidate by a part of the input': invalidates(inputs.slice(0, 2)),
  'Invalidate by a test': invalidates(inputs.slice(1)),
  'Invalidate everything': invalidates(inputs),
  async 'Update them'(library, cell) {
    const { shown } = await several(library)
    await settle(() => cell({ team: 'a', update }))
    expect(shown()).toEqual(['a1!', 'a2!', 'b2'])
  },
  async 'Update them optimistically'(library, cell) {
    const { shown } = await several(library)
    const { now } = await library.write(cell({ team: 'a', update }))
    await settle(() => now()())
    expect(shown()).toEqual(['a1!', 'a2!', 'b2'])
    await library.api.last.err('refused')
    expect(shown()).toEqual(['a1', 'a2', 'b2'])
  },
  async 'List them'(library, cell) {
    await several(library)
    // TanStack Query gives the whole key.
    expect(cell({ team: 'a' }).map(([key, value]) => [[key].flat().at(-1), value])).toEqual([
      [inputs[0], 'a1'],
      [inputs[1], 'a2'],
    ])
  },
  async 'Cancel their requests'(library, cell) {
    const { shown } = await several(library)
    await library.refresh()
    await settle(() => cell({ team: 'a' }))
    for (const call of library.api.calls) await call.ok('new')
    expect(shown()).toEqual(['a1', 'a2', 'new'])
  },
  async 'Forget them'(library, cell) {
    for (const { unmount } of (await several(library)).readers) await unmount()
    cell({ team: 'a' })
    expect(inputs.map(library.peek)).toEqual([undefined, undefined, 'b2'])
  },
  async 'Take a value however old'({ api, unwrap }, cell) {
    const first = await track(() => cell({ input }))
    await api.last.ok('old')
    await wait(60_000)
    const second = await track(() => cell({ input }))
    expect([unwrap(first.value), unwrap(second.value), api.calls.length]).toEqual(['old', 'old', 1])
  },
}

beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
  })
})
afterEach(async () => {
  await settle(cleanup)
  vi.useRealTimers()
  vi.restoreAllMocks()
})

test('each row has a scenario, and code for Upshot', () => {
  const coded = rows.filter(({ upshot }) => upshot.startsWith('`') && codeOf(upshot))
  expect([coded, coded.map(({ to }) => to)]).toEqual([rows, Object.keys(scenarios)])
})

describe.each([
  ['tanstack', tanStackQuery],
  ['upshot', ours],
])('in %s', (column, create) => {
  const cases = rows.map((row) => [row.to, codeOf(row[column])]).filter(([, code]) => code)
  test.each(cases)('%s: %s', (to, code) => {
    const library = create()
    return scenarios[to](library, (names) => evaluate(code, { ...library.scope(), ...names }))
  })
})

test("SWR's interval of 0 is off", async () => {
  const off = evaluate(codeOf(rows.find(({ to }) => to === 'Turn polling off').swr), {})
  const [still, polled] = [vi.fn(async () => 1), vi.fn(async () => 1)]
  renderHook(() => [
    useSWR('still', still, off),
    useSWR('polled', polled, { refreshInterval: 5000 }),
  ])
  await wait(6000)
  expect([still.mock.calls.length, polled.mock.calls.length]).toEqual([1, 2])
})
