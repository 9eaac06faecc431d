/** What a tab tells the others. Tabs of later releases must still be able to read it. */
export interface OwnerNews {
  /** Who the tab is now. After a `clear()` it is nobody. */
  readonly owner: string | number | undefined
  /**
   * Set if this only answers another tab's news, with the number of answers in a row. An answer clears
   * no cache. A tab that has a different owner asks the server again: either the user has changed
   * twice, or each tab has a log-in of its own.
   */
  readonly answers?: number
}

export interface Tabs {
  tell(news: OwnerNews): void
  close(): void
}

/** Connects the tabs that follow the resource with this name. Without a channel, it reaches nobody. */
export function connectTabs(resource: string, hear: (news: OwnerNews) => void): Tabs | undefined {
  try {
    const channel = new BroadcastChannel(`upshot-owner/${resource}`)
    channel.onmessage = ({ data }) => hear(Object(data))
    // Listening is no reason for a Node process to stay alive.
    ;(channel as { unref?(): void }).unref?.()
    return { tell: (news) => channel.postMessage(news), close: () => channel.close() }
  } catch {
    // The host has no such class, or forbids it, as Firefox does when cookies are blocked.
  }
}
