import { act, cleanup, render, screen } from '@testing-library/react'
import { action, createCache, entity, Err, Ok, patch, resource } from '@upshot/core'
import { memo, Profiler, startTransition, useActionState, useOptimistic } from 'react'
import { useFormStatus } from 'react-dom'
import { afterEach, expect, test } from 'vitest'
import { CacheProvider, useAction, useResource } from './index.js'

afterEach(cleanup)

/** A task whose last call `answer` settles. */
function byHand() {
  const open = []
  const task = () => new Promise((resolve) => open.push(resolve))
  return { open, task, answer: (result) => act(async () => open.pop()(result)) }
}

const show = (cache, children) =>
  act(async () => render(<CacheProvider cache={cache}>{children}</CacheProvider>))

test.each([
  [true, ['old', 'new']],
  [false, ['old', 'new', 'old', 'new']],
])('useOptimistic around run, with waitForRefresh %s, shows %j', async (waitForRefresh, texts) => {
  const [reads, writes, cache, seen] = [byHand(), byHand(), createCache(), []]
  const title = resource(`title ${waitForRefresh}`, reads.task, { freshFor: Infinity })
  cache.set(title(), 'old')
  function Title() {
    const [text, setText] = useOptimistic(useResource(title())[0].val)
    const [, { run }] = useAction(writes.task, { invalidates: [title], waitForRefresh })
    const save = async () => {
      setText('new')
      await run()
    }
    return (
      <button
        onClick={() => startTransition(save)}
        ref={() => void (seen.at(-1) === text || seen.push(text))}
      />
    )
  }
  await show(cache, <Title />)
  await act(async () => screen.getByRole('button').click())
  await writes.answer(Ok())
  await reads.answer(Ok('new'))
  expect(seen).toEqual(texts)
})

test('a form stays pending, and keeps its fields, until the reply', async () => {
  const [writes, cache] = [byHand(), createCache()]
  const logIn = action('logIn', writes.task)
  const Submit = () => <button>{useFormStatus().pending ? 'Sending' : 'Send'}</button>
  function Form() {
    const [, { run }] = useAction(logIn)
    const [problem, submit] = useActionState(async (_, form) => (await run(form)).val, '')
    return (
      <form action={submit}>
        <input name="name" />
        <Submit />
        <output>{problem}</output>
      </form>
    )
  }
  await show(cache, <Form />)
  const [field, button] = [screen.getByRole('textbox'), screen.getByRole('button')]
  field.value = 'Ada'
  await act(async () => button.click())
  expect([field.value, button.textContent]).toEqual(['Ada', 'Sending'])
  await writes.answer(Err('unknown'))
  expect([button.textContent, screen.getByRole('status').textContent]).toEqual(['Send', 'unknown'])
})

test('a rename shows in three views in one commit, and renders no other row', async () => {
  const [writes, cache, rendered, commits] = [byHand(), createCache(), [], []]
  const Post = entity('post', ({ id }) => id)
  const posts = resource('posts', writes.task, {
    freshFor: Infinity,
    holds: (rows) => [Post.in(rows)],
  })
  const views = { list: 'abc', search: 'cb', page: 'b' }
  for (const [view, ids] of Object.entries(views)) {
    cache.set(
      posts(view),
      [...ids].map((id) => ({ id, title: id })),
    )
  }
  const rename = action('rename', writes.task, {
    optimistic: (title) => [patch(Post('b'), (post) => ({ ...post, title }))],
    onDone: (saved, _, cache) => cache.set(Post(saved.id), saved),
  })
  const Row = memo(({ post }) => (rendered.push(post.title), post.title))
  const View = ({ name }) =>
    useResource(posts(name))[0].val.map((post) => <Row key={post.id} post={post} />)
  await show(
    cache,
    <Profiler id="app" onRender={() => commits.push(document.body.textContent)}>
      {Object.keys(views).map((name) => (
        <View key={name} name={name} />
      ))}
    </Profiler>,
  )
  rendered.length = commits.length = 0
  await act(async () => void rename.run(cache, 'B'))
  await writes.answer(Ok({ id: 'b', title: 'B' }))
  expect([rendered, writes.open]).toEqual([['B', 'B', 'B'], []])
  expect(new Set(commits)).toEqual(new Set(['aBccBB']))
})
