import { render } from '@testing-library/react'
import { createCache, dehydrate } from '@upshot/core'
import { CacheProvider, Hydrate, useCache, useResource, useSuspenseResource } from '@upshot/react'
import { startTransition, Suspense, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { fakeResource } from '../../../test/conformance/support/api.js'
import { sandbox } from '../../../test/conformance/support/sandbox.js'
import { settle } from '../../../test/conformance/support/time.js'
import { mount, userOf } from './fixtures/kit.jsx'

sandbox()

function Spy({ caches }) {
  caches.add(useCache())
  return null
}

let owners = 0
const newOwners = () => [`ann-${++owners}`, `bob-${owners}`]

test('without a cache, it gives the default one', async () => {
  const caches = new Set()
  await settle(() => render(<Spy caches={caches} />))
  await mount(
    <CacheProvider>
      <Spy caches={caches} />
    </CacheProvider>,
  )
  expect(caches.size).toBe(1)
})

test.each([
  [{ owner: undefined }, 'the owner must be a string or a number'],
  [{ owner: 'ann', cache: createCache() }, 'takes cache or owner, not both'],
])('it refuses the props %#', async (props, message) => {
  const { caught } = await mount(<CacheProvider {...props} />)
  expect(caught[0].message).toContain(message)
})

describe.each([false, true])('with an owner, in StrictMode: %s', (strict) => {
  test("it shows nothing of the last owner, and closes that owner's cache", async () => {
    const [ann, bob] = newOwners()
    const [item, api] = fakeResource({ keepPrevious: true, freshFor: 60_000 })
    const { User, renders } = userOf((id) => useResource(item(id)))
    const caches = new Set()
    const app = (owner) => (
      <CacheProvider owner={owner}>
        <User />
        <Spy caches={caches} />
      </CacheProvider>
    )
    const page = await mount(app(ann), { strict })
    await api.last.ok("Ann's")
    const [annsCache] = caches
    annsCache.load(item('prefetched'))

    renders.length = 0
    await page.show(app(bob))
    expect([api.inputs, api.aborted]).toEqual([
      [1, 'prefetched', 1],
      [false, true, false],
    ])
    await api.last.ok("Bob's")
    expect([...new Set(renders.map(({ text }) => text))]).toEqual(['Pending', "Done(Bob's)"])

    await page.show(app(ann))
    expect([...caches].map(({ owner }) => owner)).toEqual([ann, bob, ann])
    await api.last.ok("Ann's again")
    expect(page.text).toBe("Done(Ann's again)")
  })

  test('it asks once when its first render suspends', async () => {
    const [item, api] = fakeResource()
    const Name = () => useSuspenseResource(item(1))[0].val
    const page = await mount(
      <CacheProvider owner={newOwners()[0]}>
        <Name />
      </CacheProvider>,
      { strict },
    )
    await api.last.ok('Ann')
    expect([page.text, api.inputs]).toEqual(['Ann', [1]])
  })
})

test("the last owner's cache works until a transition to the next one commits", async () => {
  const [ann, bob] = newOwners()
  const [item, api] = fakeResource()
  const caches = new Set()
  const Name = () => useSuspenseResource(item(1))[0].val
  function App() {
    const [owner, setOwner] = useState(ann)
    return (
      <CacheProvider owner={owner}>
        <button onClick={() => startTransition(() => setOwner(bob))} />
        <Spy caches={caches} />
        <Suspense fallback="fallback">
          <Name />
        </Suspense>
      </CacheProvider>
    )
  }
  const page = await mount(<App />)
  await api.last.ok('Ann')
  await page.click()
  const [[annsCache], bobsRequest] = [caches, api.last]
  annsCache.load(item(2))
  expect([page.text, api.aborted]).toEqual(['Ann', [false, false, false]])
  await bobsRequest.ok('Bob')
  expect([page.text, api.aborted]).toEqual(['Bob', [false, false, true]])
})

test('two owners can be on screen at once', async () => {
  const [item, api] = fakeResource()
  const { User } = userOf((id) => useResource(item(id)))
  const page = await mount(
    newOwners().map((owner) => (
      <CacheProvider key={owner} owner={owner}>
        <User />
      </CacheProvider>
    )),
  )
  await api.calls[0].ok('Ann')
  await api.calls[1].ok('Bob')
  expect(page.text).toBe('Done(Ann)Done(Bob)')
})

test("<Hydrate> fills the cache in use before its children render, with its owner's data only", async () => {
  const [ann, bob] = newOwners()
  const [item] = fakeResource({ freshFor: 60_000 })
  const server = createCache()
  server.setOwner(ann)
  server.set(item(1), "Ann's")
  const data = dehydrate(server)
  const { User, renders } = userOf((id) => useResource(item(id)))
  const app = (owner) => (
    <CacheProvider owner={owner}>
      <Hydrate data={data}>
        <User />
      </Hydrate>
    </CacheProvider>
  )
  const page = await mount(app(ann))
  expect(renders[0].text).toBe("Done(Ann's)")
  await page.show(app(bob))
  expect(page.text).toBe('Pending')
})
