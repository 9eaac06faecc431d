// The suites learn what a boundary caught from `onCaughtError`, which React 18 lacks.
import { createContext } from 'react'
import { vi } from 'vitest'
import { Boundary } from './test/conformance/drivers/react.jsx'

vi.mock('@testing-library/react', async (original) => {
  const library = await original()
  function render(ui, { onCaughtError, ...options } = {}) {
    const { Provider } = Boundary.contextType
    const wrapper = ({ children }) => <Provider value={onCaughtError}>{children}</Provider>
    return library.render(ui, { wrapper, ...options })
  }
  return { ...library, render }
})

Boundary.contextType ??= createContext()
Boundary.prototype.componentDidCatch = function (error) {
  this.context?.(error)
}

// React 18 replays a throw in a render as an error event, and logs it unless that is prevented.
window.addEventListener('error', (event) => event.preventDefault())
