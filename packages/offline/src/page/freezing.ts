/**
 * Tells when the browser freezes this page, and when it lets it go on. A frozen page still gets
 * messages from other tabs, but no timers and no answers from IndexedDB. Returns what ends this.
 */
export function watchFreezing(listener: (isFrozen: boolean) => void): () => void {
  const page: Partial<Document> | undefined = globalThis.document
  const freeze = () => listener(true)
  const resume = () => listener(false)
  page?.addEventListener?.('freeze', freeze)
  page?.addEventListener?.('resume', resume)
  return () => {
    page?.removeEventListener?.('freeze', freeze)
    page?.removeEventListener?.('resume', resume)
  }
}
