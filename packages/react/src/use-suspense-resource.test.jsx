import { Err, Ok, patch, Unexpected } from '@upshot/core'
import { useAction, useSuspenseResource } from '@upshot/react'
import { Activity, startTransition, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { mount, userOf } from './fixtures/kit.jsx'
import { fakeApi, fakeResource, sandbox, settle, track, wait } from './fixtures/support.js'

sandbox()

function setUp(options) {
  const [item, api] = fakeResource(options)
  const useItem = (id, options) => useSuspenseResource(item(id), options)
  return { item, api, ...userOf(useItem) }
}

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  /** A page that shows `Ok(old)`, or whatever else the first request ends in. */
  async function opened(end = 'ok', options = {}) {
    const kit = setUp()
    const page = await mount(<kit.User {...options} />, mode)
    await kit.api.last[end]('old')
    return { ...kit, page }
  }

  describe.each([{}, { keepFor: 0 }])('and %o', (options) => {
    test.each([
      ['ok', Ok('it')],
      ['err', Err('it')],
      ['throw', Err(new Unexpected('it'))],
    ])('suspends, then renders the outcome of one request: %s', async (end, result) => {
      const { api, User, renders } = setUp(options)
      const page = await mount(<User />, mode)
      expect(page.text).toBe('fallback')
      await api.last[end]('it')
      await wait(60_000)
      await page.show(<User />)
      expect(renders.at(-1).state).toStrictEqual(result)
      expect(api.aborted).toEqual([false])
    })

    test('asks once for each of two queries that one component reads in turn', async () => {
      const { item, api } = setUp(options)
      const Both = () => `${useSuspenseResource(item(1))[0]} ${useSuspenseResource(item(2))[0]}`
      const page = await mount(<Both />, mode)
      await api.last.ok(1)
      await wait(5000)
      await api.last.err(2)
      expect([page.text, api.inputs]).toEqual(['Ok(1) Err(2)', [1, 2]])
    })

    test('gets on screen when each of two queries takes a minute', async () => {
      const { item, api } = setUp(options)
      const Both = () => `${useSuspenseResource(item(1))[0]} ${useSuspenseResource(item(2))[0]}`
      const page = await mount(<Both />, mode)
      for (let index = 0; index < Math.min(api.calls.length, 6); index++) {
        await wait(60_000)
        await api.calls[index].ok(api.calls[index].input)
      }
      expect(page.text).toBe('Ok(1) Ok(2)')
    })
  })

  test('shares one request between siblings', async () => {
    const { api, User } = setUp()
    const page = await mount([<User key="a" />, <User key="b" />], mode)
    await api.last.ok('Ada')
    expect([page.text, api.calls.length]).toEqual(['Ok(Ada)Ok(Ada)', 1])
  })

  test.each([
    ['ok', 'Ok(old) refreshing'],
    ['err', 'fallback'],
  ])('asks again when it comes back after an %s, and shows %s', async (end, text) => {
    const { api, User, page } = await opened(end)
    await page.show(null)
    await page.show(<User />)
    expect(page.text).toBe(text)
    await api.last.ok('new')
    expect([page.text, api.calls.length]).toEqual(['Ok(new)', 2])
  })

  test.each([
    ['ok', 'Ok(old) refreshing'],
    ['err', 'fallback'],
  ])('reloads after an %s, and shows %s meanwhile', async (end, text) => {
    const { api, page, renders } = await opened(end)
    const reload = await track(renders.at(-1).reload)
    expect(page.text).toBe(text)
    await api.last.ok('new')
    expect([page.text, reload.value, api.calls.length]).toEqual(['Ok(new)', Ok('new'), 2])
  })

  test('keeps its Result the same object while the value stays', async () => {
    const { api, renders } = await opened()
    const { state, reload } = renders.at(-1)
    await track(reload)
    await api.last.ok('old')
    expect(renders.at(-1).state).toBe(state)
  })

  test('suspends for new input, and shows only the last of several', async () => {
    const { api, User, page } = await opened()
    for (const id of [2, 3]) await page.show(<User id={id} />)
    await api.calls[1].ok('two')
    expect(page.text).toBe('fallback')
    await api.calls[2].ok('three')
    expect([page.text, api.inputs]).toEqual(['Ok(three)', [1, 2, 3]])
  })

  test('does not suspend for new input with keepPrevious', async () => {
    const { api, User, page } = await opened('ok', { keepPrevious: true })
    await page.show(<User id={2} keepPrevious />)
    expect(page.text).toBe('Ok(old) refreshing')
    await api.last.err('gone')
    expect([page.text, api.inputs]).toEqual(['Err(gone)', [1, 2]])
  })

  test('leaves the old page up through a transition', async () => {
    const { api, User } = setUp()
    function Page() {
      const [id, setId] = useState(1)
      return (
        <button onClick={() => startTransition(() => setId(2))}>
          <User id={id} />
        </button>
      )
    }
    const page = await mount(<Page />, mode)
    await api.last.ok('one')
    await page.click()
    expect(page.text).toBe('Ok(one)')
    await api.last.ok('two')
    expect([page.text, api.inputs]).toEqual(['Ok(two)', [1, 2]])
  })

  test('suspends again at clear', async () => {
    const { api, page } = await opened('ok', { keepPrevious: true })
    await settle(page.cache.clear)
    expect(page.text).toBe('fallback')
    await api.last.ok('new')
    expect([page.text, api.calls.length]).toEqual(['Ok(new)', 2])
  })

  test.each([
    ['set', (cache, query) => cache.set(query, 'new')],
    ['invalidate', (cache, query) => cache.invalidate(query)],
    ['clear', (cache) => cache.clear()],
  ])('drops the reply that a %s overtakes while it is suspended', async (_, change) => {
    const { item, api, User } = setUp()
    const page = await mount(<User />, mode)
    await settle(() => change(page.cache, item(1)))
    await api.calls[0].ok('overtaken')
    await api.calls[1]?.ok('new')
    expect(page.text).toBe('Ok(new)')
  })

  test('tries again for a failure that came after the page had moved on', async () => {
    const { api, User } = setUp()
    const page = await mount(<User />, mode)
    await page.show(null)
    await api.last.err('busy')
    await wait(60_000)
    await page.show(<User />)
    await api.last.ok('Ada')
    expect(page.text).toBe('Ok(Ada)')
  })

  test('loads ahead in a hidden Activity', async () => {
    const { api, User } = setUp()
    const page = await mount(<Activity mode="hidden" children={<User />} />, mode)
    await api.last.ok('Ada')
    await page.show(<Activity mode="visible" children={<User />} />)
    expect([page.text, api.calls.length]).toEqual(['Ok(Ada)', 1])
  })

  test('polls, and shows optimistic writes, without suspending', async () => {
    const { item, api, User, page } = await opened('ok', { refreshEvery: 100 })
    const optimistic = () => [patch(item(1), (text) => `${text}!`)]
    const Shout = () => <button onClick={useAction(fakeApi().task, { optimistic })[1].run} />
    await wait(100)
    await api.last.ok('new')
    await page.show([<User key="user" />, <Shout key="shout" />])
    await page.click()
    expect(page.text).toMatch(/^Ok\(new!\)/)
  })

  test('sends a throw in catch to the boundary, with no loop', async () => {
    const { api, User } = setUp({ catch: JSON.parse })
    const page = await mount(<User />, mode)
    await api.last.throw('{')
    await wait(60_000)
    expect([page.caught, api.calls.length]).toEqual([[expect.any(SyntaxError)], 1])
  })

  test('asks again when its boundary is reset after such a throw', async () => {
    const { api, User } = setUp({ catch: JSON.parse })
    const { cache } = await mount(<User />, mode)
    await api.last.throw('{')
    await wait(2000)
    const page = await mount(<User />, { ...mode, cache })
    expect([page.text, api.calls.length]).toEqual(['fallback', 2])
    await api.last.ok('Ada')
    expect(page.text).toBe('Ok(Ada)')
  })

  test('shows a failed refresh as Err, and stays at rest', async () => {
    const { item, api, page, renders } = await opened()
    await settle(() => page.cache.invalidate(item))
    await api.last.err('busy')
    await wait(60_000)
    expect([page.text, renders.at(-1).previous.val, api.calls.length]).toEqual([
      'Err(busy)',
      'old',
      2,
    ])
  })

  test('does not hold one outcome for as long as an unrelated request hangs', async () => {
    const { api, User } = setUp()
    const page = await mount(<User />, mode)
    await page.show(<User id={2} />)
    await api.calls[0].err('busy')
    await page.show(null)
    await wait(3_600_000)
    await page.show(<User />)
    expect(api.inputs).toEqual([1, 2, 1])
  })

  test('refuses a missing query', async () => {
    const User = () => String(useSuspenseResource(null)[0])
    expect((await mount(<User />, mode)).caught).toEqual([expect.any(TypeError)])
  })
})
