import { CacheProvider } from '@upshot/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { cache } from '../shared/data'
import { App } from './App'

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <CacheProvider cache={cache}>
      <App />
    </CacheProvider>
  </StrictMode>,
)
