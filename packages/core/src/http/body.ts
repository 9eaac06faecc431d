import { Err, Ok, type Result } from '../values/result/result.js'
import type { HttpError } from './error.js'

type Malformed = Extract<HttpError, { _state: 'Malformed' }>

/** The JSON in a body, or `undefined` if it is blank. */
export function parseBody(
  bytes: Uint8Array,
  contentType: string | null,
): Result<Malformed, unknown> {
  const text = decode(bytes, contentType)
  if (text === undefined) {
    const message = 'The body is not UTF-8, and Content-Type names no charset that fits it.'
    return Err({ _state: 'Malformed', message, body: new TextDecoder().decode(bytes) })
  }
  try {
    return Ok(text.trim() ? JSON.parse(text) : undefined)
  } catch (cause) {
    const type = contentType ?? 'no Content-Type'
    const message = `The body (${type}) is not JSON: ${(cause as SyntaxError).message}`
    return Err({ _state: 'Malformed', message, body: text })
  }
}

/**
 * `response.text()` would replace what is not UTF-8 without a word. UTF-8 goes before a declared
 * charset, since servers often label it wrongly and other text is hardly ever valid as UTF-8.
 */
function decode(bytes: Uint8Array, contentType: string | null): string | undefined {
  const declared = /charset="?([\w-]+)/i.exec(contentType ?? '')?.[1]
  for (const encoding of [utf16(bytes) ?? 'utf-8', declared]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes)
    } catch {
      // Not this encoding, or an unknown one.
    }
  }
}

/** JSON starts with an ASCII character, so UTF-16 shows in two bytes, with or without its mark. */
function utf16([first, second]: Uint8Array) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
}
