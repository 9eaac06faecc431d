import { CacheProvider } from '@upshot/react'
import { cache } from '../user.js'
import { render } from './shared.jsx'

export const provide = (rows) => <CacheProvider cache={cache}>{rows}</CacheProvider>

export const showing = (Row) => (target, groups) => ({
  ...render(target, groups, Row, provide),
  clear: cache.clear,
})
