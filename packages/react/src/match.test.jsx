import { Done, Failed, Pending } from '@upshot/core'
import { Match, useAsyncResult } from '@upshot/react'
import { useEffect, useId, useState } from 'react'
import { expect, test } from 'vitest'
import { mount } from './fixtures/kit.jsx'
import { fakeApi, label, sandbox } from './fixtures/support.js'

sandbox()

function Counter({ val }) {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>{`${val} #${count}`}</button>
}

test.each([
  [<b key="bold">bold</b>, 'bold'],
  ['text', 'text'],
  [0, '0'],
  [['a', 'b'], 'ab'],
  [null, ''],
  [false, ''],
  [undefined, ''],
  [() => undefined, ''],
])('renders branch %# as it is, and not _otherwise', async (branch, text) => {
  const page = await mount(<Match value={Done(1)} Done={branch} _otherwise="other" />)
  expect([page.text, page.caught]).toEqual([text, []])
})

test('keeps the hook state of a branch that is written inline, while its tag stays', async () => {
  const view = (value) => <Match value={value} Done={(done) => Counter(done)} _otherwise="" />
  const page = await mount(view(Done('a')))
  await page.click()
  await page.show(view(Done('b')))
  expect(page.text).toBe('b #1')
})

test('lets branches call different hooks, and cleans up the one that goes', async () => {
  const log = []
  function Spinner() {
    useId()
    useEffect(() => () => log.push('cleaned up'), [])
    return 'spinner'
  }
  const view = (value) => <Match value={value} Pending={Spinner} Failed="sorry" Done={Counter} />
  const page = await mount(view(Pending()))
  await page.show(view(Done('a')))
  expect([page.text, log]).toEqual(['a #0', ['cleaned up']])
  await page.show(view(Failed()))
  expect(page.text).toBe('sorry')
})

test.each([
  ['function', Counter],
  ['element', <Counter key="same" val="a" />],
])('shares no state between two branches that are the same %s', async (_, branch) => {
  const view = (value) => <Match value={value} Pending="" Failed={branch} Done={branch} />
  const page = await mount(view(Done('a')))
  await page.click()
  await page.show(view(Failed('a')))
  expect(page.text).toBe('a #0')
})

test('takes a branch that turns from a node into a function with hooks, and back', async () => {
  const view = (branch) => <Match value={Done('a')} Done={branch} _otherwise="" />
  const page = await mount(view('locked'))
  await page.show(view(Counter))
  expect(page.text).toBe('a #0')
  await page.show(view('locked'))
  expect(page.text).toBe('locked')
})

test('lets a branch load, and aborts that when the branch goes', async () => {
  const api = fakeApi()
  const Posts = ({ val }) => label(useAsyncResult((run) => api.task(val, run), [val])[0])
  const view = (value) => <Match value={value} Done={Posts} _otherwise="other" />
  const page = await mount(view(Done(7)))
  await page.show(view(Pending()))
  expect([api.inputs, api.aborted]).toEqual([[7], [true]])
})

test('adds no element of its own', async () => {
  const page = await mount(<Match value="on" on={<i />} />)
  expect(page.container.innerHTML).toBe('<i></i>')
})
