// Reads the types that openapi-typescript writes for a contract.

export type Method = 'get' | 'put' | 'post' | 'delete' | 'patch' | 'head' | 'options' | 'trace'

/** The paths that have an operation for this method. */
export type PathsWith<Paths, M extends Method> = {
  [Path in keyof Paths]: Paths[Path] extends Record<M, object> ? Path : never
}[keyof Paths]

/** Some generators of contracts declare JSON as any type at all. */
type JsonMedia = `${string}json${string}` | '*/*'

/** The JSON of a response. It is `undefined` with no content, and `Other` if that is not JSON. */
export type JsonIn<Response, Other> = Response extends { content: infer Content }
  ? [keyof Content & JsonMedia] extends [never]
    ? Other
    : Content[keyof Content & JsonMedia]
  : undefined

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | '2XX'

/** The responses that give a value. A contract with no 2xx describes them as its `default`. */
export type SuccessOf<Responses> = [keyof Responses & Success] extends [never]
  ? Responses[keyof Responses & 'default']
  : Responses[keyof Responses & Success]

type MediaOf<Response> = Response extends { content: infer Content } ? keyof Content : never

/** How a reply must be read. The contract is gone at run time, so the caller says it, if not JSON. */
type Reading<Media> = [Media] extends [never]
  ? 'json'
  : [Media & JsonMedia] extends [never]
    ? [Media] extends [`text/${string}`]
      ? 'text'
      : 'blob'
    : 'json'

export type ReadingOf<Response> = Reading<MediaOf<Response>>

export type ValueOf<Response, How> = How extends 'json'
  ? JsonIn<Response, never>
  : (How extends 'text' ? string : Blob) | Extract<JsonIn<Response, never>, undefined>

/** What to send for a content type. Forms and files go as they are. */
type Sendable<Content, Media extends keyof Content = keyof Content> = Media extends JsonMedia
  ? Content[Media]
  : Media extends `multipart/${string}`
    ? FormData
    : Media extends 'application/x-www-form-urlencoded'
      ? URLSearchParams
      : Blob

type BodyField<Operation> = Operation extends { requestBody: { content: infer Content } }
  ? { body: Sendable<Content> }
  : Operation extends { requestBody?: undefined }
    ? unknown
    : Operation extends { requestBody?: { content: infer Content } }
      ? { body?: Sendable<Content> }
      : unknown

/** `{ path, query, header, body }`, which may be left out if it has no required field. */
export type InputOf<Operation, Parameters, How> = Optional<
  Parameters & BodyField<Operation> & (How extends 'json' ? unknown : { parseAs: How })
>

type Optional<I> = {} extends I ? I | void : I
