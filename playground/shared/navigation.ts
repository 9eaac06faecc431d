// What a full page load does for scrolling and focus, for pages that change without one.
import { Result } from '@upshot/core'
import type { ReadableAtom } from 'nanostores'

const keyOf = (address: string) => `upshot-scroll ${address}`
const here = () => location.pathname + location.search

/** Scrolls to where this address was left, and follows the page as it fills. Gives what stops that. */
function restorePlace() {
  const top = Number(Result.from(() => sessionStorage.getItem(keyOf(here()))).unwrapOr(0))
  const growth = new ResizeObserver(() => scrollTo(0, top))
  growth.observe(document.body)
  return () => growth.disconnect()
}

/** A link opens a page at its top. Back, Forward and a reload return to where it was left. */
export function manageNavigation(router: ReadableAtom<{ path: string } | undefined>) {
  // The browser's own attempt comes before the data does.
  history.scrollRestoration = 'manual'
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  let stopRestoring = load?.type === 'navigate' ? undefined : restorePlace()
  let address = here()

  const notePlace = () => Result.from(() => sessionStorage.setItem(keyOf(address), `${scrollY}`))
  addEventListener('pagehide', notePlace)
  for (const input of ['wheel', 'pointerdown', 'keydown']) {
    addEventListener(input, () => stopRestoring?.(), { passive: true })
  }

  router.listen((page, before) => {
    // After a link, the router tells its listeners first, and then changes the address.
    const wentBack = here() !== address
    notePlace()
    queueMicrotask(() => (address = here()))
    if (page?.path === before?.path) return
    stopRestoring?.()
    if (wentBack) stopRestoring = restorePlace()
    else scrollTo(0, 0)
    document.querySelector('main')?.focus({ preventScroll: true })
  })
}

/** When the control that has the focus goes away, the element around it gets the focus. */
export function keepFocusNearby(root: HTMLElement) {
  let path: HTMLElement[] = []
  root.addEventListener('focusin', (event) => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement)
  })
  new MutationObserver(() => {
    if (path[0]?.isConnected !== false || document.activeElement !== document.body) return
    const around = path.find((element) => element.isConnected)!
    around.tabIndex = -1
    around.focus({ preventScroll: true })
  }).observe(root, { childList: true, subtree: true })
}
