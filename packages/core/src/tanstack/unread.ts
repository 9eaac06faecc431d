declare const process: { env: { NODE_ENV?: string } }

const reported = /* @__PURE__ */ new Set<string>()

/** In development, warns once of each option that `fromQueryOptions` does not read. */
export function warnOfUnread(options: object): void {
  try {
    if (process.env.NODE_ENV !== 'production') Object.entries(options).forEach(warnIfUnread)
  } catch {
    // A page without a bundler has no `process`.
  }
}

function warnIfUnread([name, value]: [string, unknown]) {
  const isKnown = ['queryKey', 'enabled', 'staleTime', 'gcTime', 'retry', 'meta'].includes(name)
  // oRPC leaves its own `input` and `context` in the options, for its `queryFn` alone.
  if (['queryFn', 'input', 'context'].includes(name)) return
  // Such a function expects TanStack's own query, or its count of failures.
  const isRead = isKnown && typeof value !== 'function'
  const what = isKnown ? `a function as "${name}"` : `"${name}"`
  if (isRead || value === undefined || reported.has(what)) return
  reported.add(what)
  console.warn(`fromQueryOptions ignores ${what}. Give Upshot's own option to the hook or store.`)
}
