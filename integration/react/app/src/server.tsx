import { createCache, dehydrate } from '@upshot/core'
import { renderToString } from 'react-dom/server'
import { motto } from './api'
import { App } from './App'

const cache = createCache()
cache.set(motto(), 'Steady')

console.log(`<div id="root">${renderToString(<App cache={cache} />)}</div>`)
console.log(
  `<script id="data" type="application/json">${JSON.stringify(dehydrate(cache))}</script>`,
)
