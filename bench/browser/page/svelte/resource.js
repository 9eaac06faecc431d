import { setCache } from '@upshot/svelte'
import { cache } from '../user.js'
import Row from './Resource.svelte'
import { render } from './shared.js'

export const show = (target, groups) => ({
  ...render(target, groups, Row, () => setCache(cache)),
  clear: cache.clear,
})
