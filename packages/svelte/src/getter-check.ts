// `asyncResultStore(() => data.result)` looks like a source, but it is a task, and is not tracked.
import { tryEffect } from './undocumented.svelte.js'

declare const process: { env: { NODE_ENV?: string } }

/**
 * In development, warns once if a task is a mere getter whose value changes. A task may send a
 * request, so this calls only one whose text shows that it does nothing but read properties.
 */
export function warnIfGetterChanges(task: unknown): void {
  try {
    if (process.env.NODE_ENV !== 'production' && isGetter(task)) follow(task)
  } catch {
    // A page without a bundler has no `process`.
  }
}

function isGetter(task: unknown): task is () => unknown {
  if (typeof task !== 'function') return false
  // Svelte compiles a read of the state `x` to `$.get(x)`.
  const text = String(task).replace(/(\$|__vite_ssr_import_\d+__)\.get\(([\w$]+)\)/g, '$2')
  return /^\(\)\s*=>\s*[\w$.?]+$/.test(text)
}

function follow(getter: () => unknown) {
  let first: { value: unknown } | undefined
  let hasWarned = false
  tryEffect(() => {
    if (hasWarned) return
    let value
    try {
      value = getter()
    } catch {
      return // The store reports that as the task's failure.
    }
    first ??= { value }
    if (Object.is(value, first.value)) return
    hasWarned = true
    console.warn(
      'A store was given a getter as its task, and does not follow it now that its value has changed. Pass the getter as the source: asyncResultStore(() => data.result, (result) => result).',
    )
  })
}
