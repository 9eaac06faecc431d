import { faults } from './faults'
import { record, Status } from './log'

/** `fetch` over the network that the panel describes. Each call is a bar on the timeline. */
export async function breakableFetch(url: string | URL, init: RequestInit): Promise<Response> {
  const end = record(init.method ?? 'GET', String(url))
  try {
    const response = await travel(url, init)
    const { ok, status } = response
    end(ok ? Status.Done() : Status.Failed({ reason: String(status), mayPass: status >= 500 }))
    return response
  } catch (error) {
    const { aborted, reason } = init.signal ?? {}
    if (aborted && reason?.name !== 'TimeoutError') end(Status.Aborted())
    else end(Status.Failed({ reason: aborted ? 'timed out' : 'offline', mayPass: true }))
    throw error
  }
}

async function travel(url: string | URL, init: RequestInit) {
  const { latency, jitter, failureRate } = faults.get()
  const oneWay = (latency + Math.random() * jitter) / 2
  const fails = Math.random() * 100 < failureRate
  // Half of the failures strike on the way back, when the server has already done the work.
  const arrives = !fails || Math.random() < 0.5

  await cross(oneWay, init.signal)
  const response = arrives ? await fetch(url, init) : undefined
  await cross(oneWay, init.signal)
  return response && !fails ? response : new Response('Service Unavailable', { status: 503 })
}

/** One leg of the trip. It rejects as `fetch` does when aborted, or when there is no network. */
async function cross(ms: number, signal: AbortSignal | null | undefined) {
  if (ms > 0 && !faults.get().offline && !signal?.aborted) {
    await new Promise((resolve) => {
      setTimeout(resolve, ms)
      signal?.addEventListener('abort', resolve, { once: true })
    })
  }
  signal?.throwIfAborted()
  if (faults.get().offline) throw new TypeError('Failed to fetch')
}
