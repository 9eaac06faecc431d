import { resource } from '@upshot/core'
import { describe } from 'vitest'
import { eachFramework } from '../drivers/index.js'

/** The options that shared data takes on its resource, and not on its reader. */
function split({ catch: onThrow, retry, timeout, ...reader } = {}) {
  return [{ catch: onThrow, retry, timeout }, reader]
}

/**
 * Runs `suite` for a load of the component's own and for shared data, in each framework. It is
 * handed `open(task, input, options)`, which mounts a reader of that kind.
 */
export function eachReader(suite) {
  eachFramework((ui) => {
    describe('a load of its own', () => suite(ui.load, ui))
    describe('shared data', () =>
      suite((task, input, options) => {
        const [shared, own] = split(options)
        return ui.read(resource('item', task, shared), input, own)
      }, ui))
  })
}
