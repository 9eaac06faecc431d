// A reply that goes on arriving meets the panel's faults for as long as it is open.
import { atom } from 'nanostores'
import { faults, oneWay } from './faults'
import { Status } from './log'

/** What cuts each stream that is open. */
export const openStreams = atom<((reason: string) => void)[]>([])

export const cutStreams = (reason: string) => openStreams.get().forEach((cut) => cut(reason))

faults.listen(({ offline }) => offline && cutStreams('offline'))

/** `body`, with each piece late, and now and then lost together with the connection. */
export function breakableBody(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal | null | undefined,
  note: (status: Status) => void,
) {
  const reader = body.getReader()
  let out: ReadableStreamDefaultController<Uint8Array>
  const isOpen = () => openStreams.get().includes(cut)

  function close(status: Status, tell?: () => void) {
    if (!isOpen()) return
    openStreams.set(openStreams.get().filter((other) => other !== cut))
    note(status)
    reader.cancel().catch(() => {})
    tell?.()
  }

  function cut(reason: string) {
    const status = signal?.aborted ? Status.Closed() : Status.Failed({ reason, mayPass: true })
    close(status, () => out.error(new TypeError('The connection was cut.')))
  }

  function deliver(piece: Uint8Array | undefined) {
    if (!piece) close(Status.Closed(), () => out.close())
    // At the whole rate, no stream would get past its first few pieces.
    else if (Math.random() * 100 < faults.get().failureRate / 10) cut('cut')
    else if (isOpen()) out.enqueue(piece)
  }

  async function carry() {
    // Pieces travel side by side, so latency does not add up; but none overtakes another.
    let ahead: Promise<unknown> = Promise.resolve()
    while (isOpen()) {
      const { done, value } = await reader.read()
      const trip = new Promise((arrive) => setTimeout(arrive, oneWay()))
      ahead = Promise.all([ahead, trip]).then(() => deliver(value))
      if (done) return
    }
  }

  return new ReadableStream<Uint8Array>({
    start(controller) {
      out = controller
      openStreams.set([...openStreams.get(), cut])
      carry().catch(() => cut('cut'))
    },
    cancel: () => close(Status.Closed()),
  })
}
