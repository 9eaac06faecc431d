import { abandon } from '../values/kind.js'
import { header } from './headers.js'

export interface BodyReader {
  /** The next bytes, or `undefined` at the end. */
  read(): Promise<Uint8Array | undefined>
  /** Ends the transfer. */
  cancel(): void
}

/** Reads a body piece by piece. Safari has no `for await` on one, and React Native no stream. */
export function bodyReader(response: Response): BodyReader {
  const reader = response.body?.getReader?.()
  if (reader) {
    return {
      read: async () => (await reader.read()).value,
      // Not waited for: if the reply was cloned, it settles only when the clone is done with.
      cancel: () => abandon(reader.cancel()),
    }
  }
  let taken = false
  return {
    async read() {
      if (taken) return undefined
      taken = true
      return new Uint8Array(await response.arrayBuffer())
    },
    cancel() {},
  }
}

/** The whole body, or `undefined` as soon as it is known to be longer than `maxBytes`. */
export async function readAll(response: Response, maxBytes: number) {
  const reader = bodyReader(response)
  // The limit is on what is held, and a compressed body's length says nothing of that.
  const promised = header(response, 'content-encoding') ? 0 : header(response, 'content-length')
  const pieces: Uint8Array[] = []
  let size = 0
  for (let piece; (piece = await reader.read());) {
    size += piece.length
    // The reply to a HEAD promises bytes, and has none.
    if (size > maxBytes || (size > 0 && Number(promised) > maxBytes)) {
      reader.cancel()
      return undefined
    }
    pieces.push(piece)
  }
  return join(pieces, size)
}

export function join(pieces: readonly Uint8Array[], size: number): Uint8Array {
  if (pieces.length === 1) return pieces[0]!
  const whole = new Uint8Array(size)
  let offset = 0
  for (const piece of pieces) {
    whole.set(piece, offset)
    offset += piece.length
  }
  return whole
}
