import type { ReadableAtom } from 'nanostores'

/** Starts each new page at its top, for the eye and for the keyboard, as a full load would. */
export function resetFocusOnNavigation(router: ReadableAtom<{ path: string } | undefined>) {
  router.listen((page, before) => {
    if (page?.path === before?.path) return
    scrollTo(0, 0)
    document.querySelector('main')?.focus({ preventScroll: true })
  })
}
