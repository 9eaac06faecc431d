import { mountDevtools } from '@upshot/devtools'
import { CacheProvider } from '@upshot/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { cache } from '../shared/data'
import { App } from './App'

// An app would leave this out of production. Here the panel is part of the show.
mountDevtools({ cache })

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <CacheProvider cache={cache}>
      <App />
    </CacheProvider>
  </StrictMode>,
)
