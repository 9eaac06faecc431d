import { resource, type Plain, type Result } from '@upshot/core'

/** The test answers these requests by hand. */
export async function call(path: string, signal: AbortSignal) {
  const response = await fetch(`/api/${path}`, { signal })
  return (await response.json()) as Plain<Result<string, string>>
}

export const motto = resource('motto', (_: void, { signal }) => call('motto', signal), {
  freshFor: 600_000,
})

export const news = resource('news', (_: void, { signal }) => call('news', signal))
