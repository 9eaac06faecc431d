/** Calls `onNear` when an element is about to scroll into view. Returns what ends that. */
export function whenNear(element: Element, onNear: () => void) {
  const observer = new IntersectionObserver(
    (entries) => entries.some(({ isIntersecting }) => isIntersecting) && onNear(),
    { rootMargin: '200px' },
  )
  observer.observe(element)
  return () => observer.disconnect()
}

/** For a button under the list that is about to go: the next Tab then reaches the first new article. */
export function focusLastTeaser() {
  document.querySelector<HTMLElement>('.teasers li:last-child a')?.focus({ preventScroll: true })
}
