import type { Words } from './domain'

/** Names an article's words. A save says which version it replaces, so it cannot undo another. */
export async function versionOf({ title, content }: Words) {
  const bytes = new TextEncoder().encode(JSON.stringify([title, content]))
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')
}
