import { faults, oneWay } from './faults'
import { record, Status } from './log'
import { breakableBody } from './streams'

/** `fetch` over the network that the panel describes. Each call is a bar on the timeline. */
export async function breakableFetch(url: string | URL, init: RequestInit): Promise<Response> {
  const end = record(init.method ?? 'GET', String(url))
  try {
    const response = await travel(url, init)
    const { ok, status, headers, body } = response
    if (body && headers.get('content-type')?.startsWith('text/event-stream')) {
      end(Status.Open())
      return new Response(breakableBody(body, init.signal, end), response)
    }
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
  const leg = oneWay()
  const fails = Math.random() * 100 < faults.get().failureRate
  // Half of the failures strike on the way back, when the server has already done the work.
  const arrives = !fails || Math.random() < 0.5

  await cross(leg, init.signal)
  const response = arrives ? await fetch(url, init) : undefined
  await cross(leg, init.signal)
  if (response && !fails) return response
  // A stream would stay open.
  response?.body?.cancel().catch(() => {})
  return new Response('Service Unavailable', { status: 503 })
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
