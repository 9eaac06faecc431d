import { wrong } from '../values/kind.js'

/** `JSON.stringify` writes each of these as `{}`, whatever it holds. */
const opaque =
  /^\[object (FormData|URLSearchParams|Blob|File|FileList|ArrayBuffer|ReadableStream|Headers|Map|Set|Promise)\]$/

function opaqueType(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  // React Native's has no tag.
  if (typeof FormData === 'function' && value instanceof FormData) return 'FormData'
  return opaque.exec(Object.prototype.toString.call(value))?.[1]
}

/** `json` as text. Throws if a part of it would be sent empty. */
export function jsonBody(who: string, json: unknown): string {
  const body = JSON.stringify(json, (key, value: unknown) => {
    const type = opaqueType(value)
    if (!type) return value
    const place = key ? `"${key}" in json` : 'json'
    throw new TypeError(
      `${who}: the ${type} given as ${place} would be sent as {}. Make it plain data, or use body.`,
    )
  })
  if (body === undefined) throw wrong(`${who}: json`, 'JSON data', json)
  return body
}
