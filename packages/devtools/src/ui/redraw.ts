import { useCallback, useLayoutEffect, useState } from 'preact/hooks'
import type { Probe } from '../model/probe.js'

/** The least time between two drawings, however busy the app is. */
const PAUSE = 50
/** Ages and counts of readers change with no event. */
const TICK = 250

/** Gives a stable function that draws the component again. */
export function useRedraw(): () => void {
  const [, setCount] = useState(0)
  return useCallback(() => setCount((count) => count + 1), [])
}

/** Keeps a component up to date with the app, for as long as it is mounted and the page is shown. */
export function useLive(probe: Probe): void {
  const redraw = useRedraw()
  useLayoutEffect(() => {
    let pause: ReturnType<typeof setTimeout> | undefined
    function ask() {
      if (document.hidden) return
      pause ??= setTimeout(() => {
        pause = undefined
        redraw()
      }, PAUSE)
    }
    const ticker = setInterval(ask, TICK)
    probe.onEvent = ask
    return () => {
      probe.onEvent = undefined
      clearInterval(ticker)
      clearTimeout(pause)
    }
  }, [probe, redraw])
}
