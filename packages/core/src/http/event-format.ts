import { createParser, type EventSourceMessage } from 'eventsource-parser'
import { Err, Ok } from '../values/result/result.js'
import { type Exchange, parseJson, undecodable } from './body.js'
import type { Format, Step } from './chunks.js'
import { decodeLoosely, decoderFor } from './decode.js'
import { type Malformed, malformed } from './error.js'
import { header } from './headers.js'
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
  /** The last id that the server has sent, with this event or before it. Resume from it. */
  readonly id: string | undefined
}

export type Until = string | ((event: ServerEvent) => boolean)

/** The lines up to a blank one. Without data they are no event, but may be the end marker. */
type Block = ServerEvent<string | undefined>

const hasData = (block: Block): block is ServerEvent => block.data !== undefined
const isComment = (line: string) => line.startsWith(':')
const cutShort = (where: string) =>
  Err({ _state: 'Network', message: `The stream ended ${where}.`, aborted: false } as const)

export function eventFormat(exchange: Exchange, until?: Until): Format<ServerEvent<unknown>> {
  const { response, schema, parse } = exchange
  const type = header(response, 'content-type') ?? 'no Content-Type'
  const decode = decoderFor('utf-8')
  let held = 0
  let eventsRead = 0
  let lastId: string | undefined
  let parsed: EventSourceMessage
  let foreign: Malformed | undefined

  const parser = createParser({
    onEvent: (message) => (parsed = message),
    onError({ type: fault, line }) {
      // The standard skips an unknown field, and so would take a log-in page for an empty stream.
      if (fault !== 'unknown-field' || /^text\/event-stream/i.test(type)) return
      foreign = malformed(`The body (${type}) is not an event stream.`, line)
    },
  })

  /** The parser keeps a block without data to itself, so each gets an empty line of data more. */
  function endBlock(): Block {
    parser.feed('data\n\n')
    const { event = 'message', data, id = lastId } = parsed
    held = 0
    lastId = id || undefined
    return { event, data: data ? data.slice(0, -1) : undefined, id: lastId }
  }

  const isMarker = (block: Block) =>
    typeof until === 'function' ? hasData(block) && until(block) : block.event === until

  const subject = () => `Event ${eventsRead + 1}`

  async function chunkOf(event: ServerEvent): Promise<Step<ServerEvent<unknown>>> {
    const what = subject()
    eventsRead++
    if (!schema && !parse) return Ok(event)
    const value = await validate(schema, await parseJson(exchange, what, event.data))
    return value.map((data) => ({ ...event, data }))
  }

  return {
    subject,
    held: () => held,

    line(bytes) {
      const text = decode(bytes)
      if (text === undefined) return Err(undecodable(`${subject()} is not UTF-8.`, bytes))
      if (text === '') {
        const block = endBlock()
        if (isMarker(block)) return 'end'
        return hasData(block) ? chunkOf(block) : undefined
      }
      // Heartbeats may go on for days with no blank line between them.
      if (!isComment(text)) held += bytes.length
      parser.feed(`${text}\n`)
      return foreign && Err(foreign)
    },

    end(rest) {
      // Loosely, since a cut may fall inside a character.
      const text = decodeLoosely(rest)
      const endsInLine = text !== '' && !isComment(text)
      if (endsInLine) parser.feed(`${text}\n`)
      if (foreign) return Err(foreign)
      const block = endBlock()
      if (!endsInLine && isMarker(block)) return 'end'
      if (endsInLine || hasData(block)) return cutShort('in the middle of an event')
      if (until === undefined) return 'end'
      return cutShort(
        typeof until === 'string' ? `before the event "${until}"` : 'before its end marker',
      )
    },
  }
}
