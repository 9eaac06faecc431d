// `response.text()` would replace what is not UTF-8 without a word.

/** Gives the text, with any byte-order mark, or `undefined` if the bytes are in another encoding. */
type Decode = (bytes: Uint8Array) => string | undefined

/** React Native has no `TextDecoder`, or one that lacks `fatal`: it throws for it, or ignores it. */
function strictDecoder(encoding: string): TextDecoder | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
    return decoder.fatal ? decoder : undefined
  } catch {
    return undefined
  }
}

export function decoderFor(encoding: string): Decode {
  const decoder = strictDecoder(encoding)
  return (bytes) => {
    try {
      if (decoder) return decoder.decode(bytes)
      return encoding === 'utf-8' ? decodeByHand(bytes) : undefined
    } catch {
      return undefined
    }
  }
}

/** UTF-8 with a replacement character for whatever is not, to show in an error. */
export const decodeLoosely = (bytes: Uint8Array): string =>
  strictDecoder('utf-8')
    ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
    : decodeByHand(bytes, '\ufffd')

/** `decodeURIComponent` is a strict UTF-8 decoder that every engine has. */
function decodeByHand(bytes: Uint8Array, replacement?: string): string {
  // A call takes only so many arguments.
  const step = 8192
  let binary = ''
  for (let start = 0; start < bytes.length; start += step) {
    binary += String.fromCharCode(...bytes.subarray(start, start + step))
  }
  return binary.replace(/[\x80-\xff]+/g, (run) => {
    try {
      return decodeURIComponent(run.replace(/./g, (byte) => `%${byte.charCodeAt(0).toString(16)}`))
    } catch (thrown) {
      if (replacement) return replacement
      throw thrown
    }
  })
}

/**
 * The text of a JSON body. UTF-8 goes before a declared charset, since servers often label it
 * wrongly and other text is hardly ever valid as UTF-8.
 */
export function decodeBody(bytes: Uint8Array, contentType: string | null): string | undefined {
  const declared = /charset="?([\w-]+)/i.exec(contentType ?? '')?.[1] ?? 'utf-8'
  const text = decoderFor(utf16(bytes) ?? 'utf-8')(bytes) ?? decoderFor(declared)(bytes)
  return text?.replace(/^\ufeff/, '')
}

/** The bytes after a UTF-8 byte-order mark, if they start with one. */
export const withoutMark = (bytes: Uint8Array) =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes

/** Our formats start with an ASCII character, so UTF-16 shows in two bytes, with or without a mark. */
export function utf16([first, second]: Iterable<number>) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
}
