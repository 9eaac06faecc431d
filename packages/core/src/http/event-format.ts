import { createParser, type EventSourceMessage } from 'eventsource-parser'
import { Err, Ok } from '../values/result/result.js'
import { type Exchange, parseJson, undecodable } from './body.js'
import type { Format, Step } from './chunks.js'
import { decodeLoosely, decoderFor } from './decode.js'
import { type Malformed, malformed } from './error.js'
import { header } from './headers.js'
import type { Resumption } from './resume.js'
import { validate } from './schema.js'

/**
 * One server-sent event.
 *
 * @example
 * const greeting: ServerEvent<string> = { event: 'message', data: 'Hello', id: '1' }
 */
export interface ServerEvent<T = string> {
  /** Its name, or `message` if the server gave none. */
  readonly event: string
  readonly data: T
  /** The last id that the server has sent, with this event or before it. */
  readonly id: string | undefined
}

export type Until = string | ((event: ServerEvent) => boolean)

/** The lines up to a blank one. Without data they are no event, but may be the end marker. */
type Block = ServerEvent<string | undefined>

const hasData = (block: Block): block is ServerEvent => block.data !== undefined
const isComment = (line: string) => line.startsWith(':')
const cutShort = (where: string) =>
  Err({ _state: 'Network', message: `The stream ended ${where}.`, aborted: false } as const)

export function eventFormat(
  exchange: Exchange,
  resumption: Resumption,
  until?: Until,
): Format<ServerEvent<unknown>> {
  const { response, schema, parse } = exchange
  const type = header(response, 'content-type') ?? 'no Content-Type'
  const decode = decoderFor('utf-8')
  let bytesSoFar = 0
  let eventsRead = 0
  let parsed: EventSourceMessage
  let foreign: Malformed | undefined

  const parser = createParser({
    onEvent: (message) => (parsed = message),
    onRetry: (ms) => resumption.setWait(ms),
    onError({ type: fault, line }) {
      // The standard skips an unknown field, and so would take a log-in page for an empty stream.
      if (fault !== 'unknown-field' || /^text\/event-stream/i.test(type)) return
      foreign = malformed(`The body (${type}) is not an event stream.`, line)
    },
  })

  /** The parser drops a block that has no data, so this adds an empty line of data and removes it. */
  function endBlock(): Block {
    parser.feed('data\n\n')
    const { event = 'message', data, id = resumption.bookmark.lastEventId } = parsed
    bytesSoFar = 0
    return { event, data: data ? data.slice(0, -1) : undefined, id: id || undefined }
  }

  const isMarker = (block: Block) =>
    typeof until === 'function' ? hasData(block) && until(block) : block.event === until

  /** `until` may throw on data that was cut short, as when it parses JSON. */
  function isMarkerSoFar(block: Block) {
    try {
      return isMarker(block)
    } catch {
      return false
    }
  }

  const subject = () => `Event ${eventsRead + 1}`

  async function chunkOf(event: ServerEvent): Promise<Step<ServerEvent<unknown>>> {
    const what = subject()
    eventsRead++
    const value =
      schema || parse
        ? await validate(schema, await parseJson(exchange, what, event.data))
        : Ok(event.data)
    // An event that is refused has not been delivered, so a reconnect must not skip it.
    if (value.isOk()) resumption.setId(event.id)
    return value.map((data) => ({ ...event, data }))
  }

  return {
    subject,
    bytesSoFar: () => bytesSoFar,

    line(bytes) {
      const text = decode(bytes)
      if (text === undefined) return Err(undecodable(`${subject()} is not UTF-8.`, bytes))
      if (text === '') {
        const block = endBlock()
        if (isMarker(block)) return 'end'
        if (hasData(block)) return chunkOf(block)
        resumption.setId(block.id)
        return undefined
      }
      // Heartbeats may go on for days with no blank line between them.
      if (!isComment(text)) bytesSoFar += bytes.length
      parser.feed(`${text}\n`)
      return foreign && Err(foreign)
    },

    end(rest) {
      // Loosely, since a cut may fall inside a character.
      const text = decodeLoosely(rest)
      const endsInLine = text !== '' && !isComment(text)
      // A `retry` that was cut short would be a wrong number.
      if (endsInLine && !text.startsWith('retry:')) parser.feed(`${text}\n`)
      if (foreign) return Err(foreign)
      const block = endBlock()
      // `event: done` with no line break may be the start of a longer name.
      const isNameWhole = !text.startsWith('event:')
      if (endsInLine ? isNameWhole && isMarkerSoFar(block) : isMarker(block)) return 'end'
      if (endsInLine || hasData(block)) return cutShort('in the middle of an event')
      if (until === undefined) return 'end'
      return cutShort(
        typeof until === 'string' ? `before the event "${until}"` : 'before its end marker',
      )
    },
  }
}
