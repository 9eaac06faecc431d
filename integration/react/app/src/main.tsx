import { createCache, hydrate } from '@upshot/core'
import { hydrateRoot } from 'react-dom/client'
import { App } from './App'

const cache = createCache()
hydrate(cache, JSON.parse(document.getElementById('data')!.textContent!))
hydrateRoot(document.getElementById('root')!, <App cache={cache} />)
