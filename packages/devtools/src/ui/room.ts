import { useLayoutEffect, useRef } from 'preact/hooks'

/**
 * Keeps the page reachable under the open panel. `spacer` grows to the panel's height, so the end of
 * the page can be scrolled into view, and the browser scrolls a focused control clear of the panel.
 */
export function useRoomForPanel() {
  const [panel, spacer] = [useRef<HTMLElement>(null), useRef<HTMLDivElement>(null)]
  useLayoutEffect(() => {
    if (typeof ResizeObserver === 'undefined') return
    const { style } = document.documentElement
    const before = style.scrollPaddingBottom
    const observer = new ResizeObserver(() => {
      const height = `${panel.current!.offsetHeight}px`
      spacer.current!.style.height = style.scrollPaddingBottom = height
    })
    observer.observe(panel.current!)
    return () => {
      observer.disconnect()
      style.scrollPaddingBottom = before
    }
  }, [panel, spacer])
  return { panel, spacer }
}
