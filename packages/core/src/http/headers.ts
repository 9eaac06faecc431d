/** A header of the reply. SvelteKit's `fetch` throws for one that the page is not to be sent. */
export function header(response: Response, name: string): string | null {
  try {
    return response.headers.get(name)
  } catch {
    return null
  }
}

/**
 * The milliseconds that a reply's `Retry-After` asks for, whether in seconds or as a date. Put it in
 * the `retryAfter` field of your own client's error, and `retry` waits that long.
 *
 * @example
 * retryAfter(new Response(null, { status: 429, headers: { 'Retry-After': '2' } })) // 2000
 */
export function retryAfter(response: Response): number | undefined {
  const value = header(response, 'retry-after') ?? ''
  // A header that was sent twice arrives as a list.
  const seconds = /^\d+(\.\d+)?(?=,|$)/.exec(value)?.[0]
  if (seconds) return Math.min(Math.round(Number(seconds) * 1000), Number.MAX_SAFE_INTEGER)
  const then = httpDate(value)
  if (then === undefined) return undefined
  // By the server's clock, since the user's may be wrong.
  const now = httpDate(header(response, 'date') ?? '') ?? Date.now()
  return Math.max(then - now, 0)
}

function httpDate(value: string): number | undefined {
  // `Date.parse` finds a date in almost anything, "-1" included.
  if (!/^[a-z]{3}.* \d\d:\d\d:\d\d /i.test(value)) return undefined
  // The form that ends in its year names no zone, and is in GMT all the same.
  const time = Date.parse(/ \d{4}$/.test(value) ? `${value} GMT` : value)
  return Number.isNaN(time) ? undefined : time
}
