import { cleanup as cleanUpReact } from '@testing-library/react'
import { cleanup as cleanUpSvelte } from '@testing-library/svelte/pure'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import { cleanUpWatchers } from '../drivers/watch.js'
import { watchListeners } from './page.js'
import { settle, wait } from './time.js'

const DAY = 86_400_000

/**
 * Gives each test of the file a fake clock, and fails one that leaves anything behind: a timer, a
 * listener, an unhandled rejection, or a report on the console that it did not take.
 */
export function sandbox() {
  let reports, listeners
  const report = (problem) => void reports.push(problem)

  beforeEach(() => {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true
    vi.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
    })
    reports = []
    listeners = watchListeners()
    vi.spyOn(console, 'error').mockImplementation(report)
    vi.spyOn(console, 'warn').mockImplementation(report)
    vi.stubGlobal('reportError', report)
    process.on('unhandledRejection', report)
  })

  afterEach(async () => {
    try {
      await settle(() => {
        cleanUpReact()
        cleanUpSvelte()
        cleanUpWatchers()
      })
      expect(listeners(), 'listeners left').toEqual([])
      // Eviction is the one thing that may still be due.
      await wait(DAY)
      expect(vi.getTimerCount(), 'timers left').toBe(0)
      expect(reports, 'reports').toEqual([])
    } finally {
      process.off('unhandledRejection', report)
      vi.useRealTimers()
      vi.restoreAllMocks()
      vi.unstubAllGlobals()
    }
  })

  return { takeReports: () => reports.splice(0), listeners: () => listeners() }
}
