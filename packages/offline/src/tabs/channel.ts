export interface Channel<Message> {
  post(message: Message): void
  close(): void
}

/** A line to the other tabs. Where there is no `BroadcastChannel`, nobody is on it. */
export function openChannel<Message>(name: string, hear: (message: Message) => void) {
  let line = globalThis.BroadcastChannel ? new BroadcastChannel(name) : undefined
  if (line) line.onmessage = ({ data }) => hear(data)
  // Listening is no reason for a Node process to stay alive.
  ;(line as { unref?(): void } | undefined)?.unref?.()
  const channel: Channel<Message> = {
    post: (message) => line?.postMessage(message),
    close() {
      line?.close()
      line = undefined
    },
  }
  return channel
}
