import type { Schema } from './schema.js'

/**
 * What `fetch` takes, and a few things more.
 *
 * @example
 * const options: FetchJsonOptions = { method: 'PUT', json: { title: 'Hello' } }
 */
export interface FetchJsonOptions extends RequestInit {
  /** A Standard Schema validator (Valibot, Zod, ArkType). Its output is the value. */
  schema?: Schema<unknown> | undefined
  /** Sent as the body, with its `Content-Type`. The method is then `POST` unless you name one. */
  json?: unknown
  /** Used in place of the global `fetch`: the one that SvelteKit hands to `load`, say. */
  fetch?: ((url: string | URL, init: RequestInit) => Response | Promise<Response>) | undefined
  /** Used in place of `JSON.parse`, for 64-bit ids or to read a header. A throw is `Malformed`. */
  parse?: ((text: string, response: Response) => unknown) | undefined
  /** Reading stops past this many bytes: 512 MiB for a body, 16 MiB for an event or a line. */
  maxBytes?: number | undefined
}

/** `RequestInit` refuses an `undefined` under `exactOptionalPropertyTypes`, though `fetch` takes it. */
export type OrUndefined<Options> = { [Name in keyof Options]?: Options[Name] | undefined }
