import { join } from './bytes.js'

const LF = 10
const CR = 13

/**
 * Cuts bytes into lines, which end in LF, CRLF or CR. It works before decoding, so that a limit
 * counts bytes, and so that a bad byte spoils the same line wherever the network split the body.
 */
export class LineSplitter {
  #pieces: Uint8Array[] = []
  #afterCr = false
  /** The length of the line that has not ended yet. */
  size = 0;

  /** The lines that end in these bytes. */
  *split(bytes: Uint8Array): Generator<Uint8Array> {
    let start = 0
    for (let end; (end = lineEnd(bytes, start)) < bytes.length; start = end + 1) {
      const endsCrLf = this.#afterCr && end === start && bytes[end] === LF
      this.#append(bytes.subarray(start, end))
      this.#afterCr = bytes[end] === CR
      if (!endsCrLf) yield this.take()
    }
    this.#append(bytes.subarray(start))
  }

  /** Gives the line as far as it has come, and starts a new one. */
  take(): Uint8Array {
    const line = join(this.#pieces, this.size)
    this.#pieces = []
    this.size = 0
    return line
  }

  #append(piece: Uint8Array) {
    if (piece.length === 0) return
    this.#pieces.push(piece)
    this.size += piece.length
    this.#afterCr = false
  }
}

function lineEnd(bytes: Uint8Array, start: number): number {
  let index = start
  while (index < bytes.length && bytes[index] !== LF && bytes[index] !== CR) index++
  return index
}
