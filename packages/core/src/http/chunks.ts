import type { Awaitable } from '../async/awaitable.js'
import type { PulseListener } from '../streams/pulse.js'
import { Err, type Result } from '../values/result/result.js'
import { type Exchange, statusError } from './body.js'
import { bodyReader } from './bytes.js'
import { utf16, withoutMark } from './decode.js'
import { type HttpError, malformed, tooLong } from './error.js'
import { LineSplitter } from './lines.js'
import { network, send } from './network.js'
import type { Call } from './request.js'

/** The usual `maxBytes` of one chunk: room for an image, and soon reached by an endless line. */
export const CHUNK_LIMIT = 16_777_216

/** What a line amounts to: a chunk or a failure, the end of the stream, or nothing yet. */
export type Step<T> = Result<HttpError, T> | 'end' | undefined

/** Makes chunks of the lines of one body. */
export interface Format<T> {
  /** The chunk that is being read, as an error names it. */
  subject(): string
  /** How many bytes of that chunk were in earlier lines. */
  bytesSoFar(): number
  line(bytes: Uint8Array): Awaitable<Step<T>>
  /** The body is over. `rest` came after its last line break. */
  end(rest: Uint8Array): Awaitable<Step<T>>
}

/** Sends the request, and reads the reply only as fast as its chunks are asked for. */
export async function* readChunks<T>(
  call: Call & { init: { signal: AbortSignal } },
  formatOf: (exchange: Exchange) => Format<T>,
  report: PulseListener,
): AsyncGenerator<Result<HttpError, T>, void> {
  const { signal } = call.init
  const reply = await send(call)
  if (reply.isErr()) return yield reply
  const exchange = { ...call, response: reply.val }
  if (!reply.val.ok) return yield Err(await statusError(exchange))
  // The standard's way for a server to say that there is no more, and not to come back.
  if (reply.val.status === 204) return report('finished')

  const reader = bodyReader(reply.val)
  // A `fetch` of the caller's may not have passed the signal on.
  if (signal.aborted) return reader.cancel()
  signal.addEventListener('abort', reader.cancel)
  report('open')

  const format = formatOf(exchange)
  const lines = new LineSplitter()
  const exceeds = (lineSize: number) => format.bytesSoFar() + lineSize > call.maxBytes
  const refusal = () => Err(tooLong(format.subject(), call.maxBytes))
  const firstBytes: number[] = []
  let linesRead = 0
  const content = (line: Uint8Array) => (linesRead++ ? line : withoutMark(line))
  for (;;) {
    let bytes: Uint8Array | undefined
    try {
      bytes = await reader.read()
    } catch (thrown) {
      return yield Err(network(call, thrown))
    }
    if (!bytes) break
    report('alive')
    if (firstBytes.length < 2) {
      firstBytes.push(...bytes.subarray(0, 2))
      // Without a mark, UTF-16 is valid as UTF-8, and would pass for lines that mean nothing.
      const encoding = utf16(firstBytes)?.toUpperCase()
      if (encoding) return yield Err(malformed(`The body is not UTF-8, but ${encoding}.`))
    }
    for (const line of lines.split(bytes)) {
      const step = exceeds(line.length) ? refusal() : await format.line(content(line))
      if (step === 'end') return
      if (step) yield step
    }
    if (exceeds(lines.size)) return yield refusal()
  }
  if (signal.aborted) return
  const last = await format.end(content(lines.take()))
  if (last && last !== 'end') yield last
}
