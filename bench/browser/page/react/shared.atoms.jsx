import { RegistryContext, scheduleTask } from '@effect/atom-react'
import { AtomRegistry } from 'effect/reactivity'
import { render } from './shared.jsx'

export const showing = (Row) => (target, groups) => {
  // As the default registry is made. `RegistryProvider` would dispose of it during a later round.
  const registry = AtomRegistry.make({ scheduleTask, defaultIdleTTL: 400 })
  const provide = (rows) => <RegistryContext value={registry}>{rows}</RegistryContext>
  return { ...render(target, groups, Row, provide), clear: () => registry.dispose() }
}
