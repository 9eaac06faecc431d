import { useAction } from '@upshot/react'
import { startTransition, useDeferredValue, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { Blocked, gate, mount, readers } from './fixtures/kit.jsx'
import { fakeApi, label, sandbox, settle, track } from './fixtures/support.js'

sandbox()

describe.each(readers)('%s', (_, setUp) => {
  /** A page whose transition to user 2 is held up by a sibling. */
  async function heldTransition(options) {
    const { api, User, renders } = setUp()
    const [promise, open] = gate()
    let setId
    function Page() {
      const [id, set] = useState(1)
      setId = set
      return (
        <>
          <User id={id} {...options} />
          <Blocked on={id === 2 && promise} />
        </>
      )
    }
    const page = await mount(<Page />)
    await settle(() => startTransition(() => setId(2)))
    return { api, page, renders, open, setId }
  }

  test('starts nothing, and aborts nothing, until a transition commits', async () => {
    const { api, page, open } = await heldTransition()
    expect(api.aborted).toEqual([false])
    await api.last.ok('one')
    expect(page.text).toBe('Done(one)')
    await open()
    expect([page.text, api.inputs]).toEqual(['Pending', [1, 2]])
  })

  test('never asks for the input of a transition that is thrown away', async () => {
    const { api, page, open, setId } = await heldTransition()
    await settle(() => setId(3))
    await open()
    await api.last.ok('three')
    expect([page.text, api.inputs]).toEqual(['Done(three)', [1, 3]])
  })

  test('reloads the input on screen, not that of a transition', async () => {
    const { api, page, renders } = await heldTransition()
    await api.last.ok('one')
    await track(renders.at(-1).reload)
    expect([page.text, api.inputs]).toEqual(['Done(one) refreshing', [1, 1]])
  })

  test('keeps, as previous, a value that came during the transition', async () => {
    const { api, page, open } = await heldTransition({ keepPrevious: true })
    await api.last.ok('one')
    await open()
    expect(page.text).toBe('Done(one) refreshing')
  })

  test('follows a deferred value', async () => {
    const { api, User } = setUp()
    const Search = ({ id }) => <User id={useDeferredValue(id)} />
    const page = await mount(<Search id={1} />)
    await page.show(<Search id={2} />)
    await api.last.ok('two')
    expect([page.text, api.aborted]).toEqual(['Done(two)', [true, false]])
  })

  test('shows refreshing while a form action awaits reload', async () => {
    const { api, User, renders } = setUp()
    const page = await mount(
      <form action={() => renders.at(-1).reload()}>
        <User />
        <button />
      </form>,
    )
    await api.last.ok('old')
    await page.click()
    expect(page.text).toBe('Done(old) refreshing')
    await api.last.ok('new')
    expect(page.text).toBe('Done(new)')
  })
})

test('useAction can be the action of a form, and shows Pending meanwhile', async () => {
  const api = fakeApi()
  function Form() {
    const [state, { run }] = useAction(api.task)
    return (
      <form action={run}>
        <input name="title" defaultValue="Hello" />
        <button>{label(state)}</button>
      </form>
    )
  }
  const page = await mount(<Form />)
  await page.click()
  expect([page.text, api.last.input.get('title')]).toEqual(['Pending', 'Hello'])
  await api.last.err('taken')
  expect(page.text).toBe('Failed(taken)')
})

test('useAction calls the function on screen, not that of a transition', async () => {
  const api = fakeApi()
  const [promise] = gate()
  let setId
  function Page() {
    const [id, set] = useState(1)
    const [, { run }] = useAction((_, context) => api.task(id, context))
    setId = set
    return (
      <button onClick={run}>
        <Blocked on={id === 2 && promise} />
      </button>
    )
  }
  const page = await mount(<Page />)
  await settle(() => startTransition(() => setId(2)))
  await page.click()
  expect(api.inputs).toEqual([1])
})
