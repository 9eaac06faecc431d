import { expect, test } from 'vitest'
import { slugOf } from './slug'

test.each([
  ['  Don’t   panic! ', 'dont-panic'],
  ['<b>a/b?c#d</b> 100%', 'b-a-b-c-d-b-100'],
  ['Cafe\u0301 au lait', 'café-au-lait'],
  ['Привет, мир', 'привет-мир'],
  ['हिन्दी लेख', 'हिन्दी-लेख'],
  ['🎉❤️', 'article'],
  ['..', 'article'],
  ['𠮷'.repeat(100), '𠮷'.repeat(60)],
])('the title %j has the address %j', (title, slug) => {
  expect(slugOf(title)).toBe(slug)
})
