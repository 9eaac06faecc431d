import { Done, Err, Failed, Idle, None, Ok, Pending, Some, union } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { sandbox } from './support/sandbox.js'
import { settle } from './support/time.js'

sandbox()

const LOADING = ['Pending', 'Failed', 'Done']
const Screen = union()

eachFramework((ui) => {
  /** Each branch is a button that counts its clicks, and shows as `name #count`. */
  async function show(value, names, by) {
    const runs = []
    const ran = (name, got) => (runs.push([name, got]), name)
    const view = await ui.mount({ kind: 'match', value, names, by, ran })
    const click = () => settle(() => view.element.querySelector('button').click())
    return Object.assign(view, { runs, click })
  }

  test.each([
    ['Pending', Pending(), LOADING],
    ['Failed', Failed('gone'), LOADING],
    ['Done', Done(0), LOADING],
    ['Idle', Idle(), ['Idle', ...LOADING]],
    ['Ok', Ok(1), ['Ok', 'Err']],
    ['Err', Err(1), ['Ok', 'Err']],
    ['Some', Some(1), ['Some', 'None']],
    ['None', None(), ['Some', 'None']],
    ['On', Screen.On({ channel: 4 }), ['On', 'Off']],
    ['Done', JSON.parse(JSON.stringify(Done(1))), LOADING],
    ['Failed', structuredClone(Failed(1)), LOADING],
    ['draft', 'draft', ['draft', 'published']],
    ['false', false, ['true', 'false']],
    ['0', 0, ['_otherwise', '0']],
    ['_otherwise', Pending(), ['Done', '_otherwise']],
    ['Done', Done(1), ['_otherwise', 'Done']],
  ])('runs only %s, and hands it %j', async (name, value, names) => {
    const view = await show(value, names)
    expect(view.shown).toBe(`${name} #0`)
    for (const [ranName, got] of view.runs) {
      expect(ranName).toBe(name)
      expect(got).toBe(value)
    }
  })

  test.each([
    'constructor',
    'toString',
    '__proto__',
    'value',
    'by',
    'children',
    'key',
    '$$slots',
    '',
  ])('sends the text "%s" to _otherwise', async (text) => {
    expect((await show(text, ['draft', '_otherwise'])).shown).toBe('_otherwise #0')
  })

  test('matches on another discriminant', async () => {
    const result = { _state: 'error', status: 'success', data: 'Ada' }
    const view = await show(result, ['pending', 'error', 'success'], 'status')
    expect(view.runs.at(-1)).toEqual(['success', result])
    await view.update({ value: { status: 'error' } })
    expect(view.shown).toBe('error #0')
  })

  test('throws a TypeError that names the tag and the branches when none fits', async () => {
    const { tree } = await show(Idle(), LOADING)
    expect(tree.caught).toEqual([expect.any(TypeError)])
    expect(tree.caught[0].message).toMatch(/Idle.*Pending, Failed, Done\./)
  })

  test('keeps the local state and the element of a branch while its tag stays', async () => {
    const view = await show(Done(1), LOADING)
    const button = view.element.querySelector('button')
    await view.click()
    await view.update({ value: Done(2) })
    expect(view.shown).toBe('Done #1')
    expect(view.runs.at(-1)).toEqual(['Done', Done(2)])
    expect(view.element.querySelector('button')).toBe(button)
  })

  test('passes no local state to another branch, nor keeps it for a return', async () => {
    const view = await show(Done(1), LOADING)
    await view.click()
    await view.update({ value: Failed('gone') })
    expect(view.shown).toBe('Failed #0')
    await view.update({ value: Done(1) })
    expect(view.shown).toBe('Done #0')
  })

  test('keeps the local state of _otherwise among the tags that it covers', async () => {
    const view = await show(Idle(), ['Done', '_otherwise'])
    await view.click()
    await view.update({ value: Pending() })
    expect(view.shown).toBe('_otherwise #1')
    expect(view.runs.at(-1)).toEqual(['_otherwise', Pending()])
  })

  test('never hands a branch the variant of another', async () => {
    const view = await show(Pending(), LOADING)
    for (const value of [Done(1), Failed(2), Done(3), Pending()]) await view.update({ value })
    expect(view.runs.map(([, got]) => got._state)).toEqual(view.runs.map(([name]) => name))
  })

  test('moves to a branch that is added later', async () => {
    const view = await show(Pending(), ['_otherwise'])
    await view.update({ names: ['_otherwise', 'Pending'] })
    expect(view.shown).toBe('Pending #0')
  })
})
