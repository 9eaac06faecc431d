export interface Channel<Message> {
  post(message: Message): void
  close(): void
}

/** A connection to the other tabs. Without `BroadcastChannel`, it reaches nobody. */
export function openChannel<Message>(name: string, hear: (message: Message) => void) {
  let native: BroadcastChannel | undefined
  try {
    native = new BroadcastChannel(name)
    native.onmessage = ({ data }) => hear(data)
    // Listening is no reason for a Node process to stay alive.
    ;(native as { unref?(): void }).unref?.()
  } catch {
    // The host has no such class, or forbids it, as Firefox does when cookies are blocked.
  }
  const channel: Channel<Message> = {
    post: (message) => native?.postMessage(message),
    close() {
      native?.close()
      native = undefined
    },
  }
  return channel
}
