import { createCache } from '@upshot/core'
import { expect, test } from 'vitest'
import { mountDevtools } from './index.js'

const panels = (parent = document) => parent.querySelectorAll('upshot-devtools').length

test('adds itself to the target, and a second panel there replaces the first', () => {
  const target = document.createElement('div')
  const [removeFirst, removeSecond] = [mountDevtools({ target }), mountDevtools({ target })]
  expect([panels(target), panels()]).toEqual([1, 0])
  removeFirst()
  expect(panels(target)).toBe(1)
  removeSecond()
  removeSecond()
  expect(panels(target)).toBe(0)
})

test.each([
  [null, 'mountDevtools: the options must be an object, not null.'],
  [createCache(), 'mountDevtools takes { cache }, not the cache itself.'],
  [{ cache: {} }, 'Expected a cache from createCache().'],
  [{ target: '#app' }, 'mountDevtools: target must be an element, not "#app".'],
  [{ target: null }, 'mountDevtools: target must be an element, not null.'],
  [{ client: 1 }, 'mountDevtools: "client" is unknown. The options are cache and target.'],
])('refuses bad options, and adds nothing: %#', (options, message) => {
  expect(() => mountDevtools(options)).toThrow(new TypeError(message))
  expect(panels()).toBe(0)
})
