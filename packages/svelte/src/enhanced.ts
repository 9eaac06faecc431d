import { Err, Ok, type Result, type WriteOptions } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { untrack } from 'svelte'
import { storeCache } from './cache-context.js'

type Answer = Result<unknown, unknown>

/**
 * A function for SvelteKit's `use:enhance`, which keeps the cache right while a form action runs.
 * The form behaves as it does with a bare `use:enhance`. `optimistic` and `invalidates` are those of
 * an action, whose input is the form's data.
 *
 * @example
 * <form method="POST" use:enhance={enhanced({ invalidates: () => [article] })}>
 */
export function enhanced(
  options: Pick<WriteOptions<FormData>, 'optimistic' | 'invalidates'> & {
    /** With `false`, the form keeps its fields after a success. */
    reset?: boolean | undefined
  },
): (submission: {
  formData: FormData
  controller: AbortController
  cancel(): void
}) => Promise<
  (reply: {
    result: { type: string }
    update(options?: { reset?: boolean }): Promise<void>
  }) => Promise<void>
> {
  const cache = storeCache()

  return async ({ formData, controller, cancel }) => {
    const { reset = true, ...upkeep } = options
    // SvelteKit sends the request. This call stands for it in the cache, and ends with its answer.
    let answer: ((answer: Answer) => void) | undefined
    let onStart!: () => void
    const started = new Promise<void>((resolve) => (onStart = resolve))
    const write = (_: unknown, { signal }: { signal: AbortSignal }) => {
      signal.addEventListener('abort', () => controller.abort())
      onStart()
      return new Promise<Answer>((resolve) => (answer = resolve))
    }
    const request = Writer.request(cache, write, { name: 'form', ...(upkeep as object) })
    const ended = untrack(() => new Writer(request).controls.run(formData))

    // If `optimistic` or `invalidates` throws, the call ends without starting.
    const refusal = await Promise.race([started, ended])
    if (!answer) {
      cancel()
      throw refusal?.val
    }
    // After an abort, SvelteKit does not call back.
    const fail = () => answer!(Err(controller.signal.reason))
    if (controller.signal.aborted) fail()
    controller.signal.addEventListener('abort', fail)

    return async ({ result, update }) => {
      answer!(result.type === 'success' || result.type === 'redirect' ? Ok(result) : Err(result))
      // The refreshes start first, so that the loads which `update` runs again share their requests.
      await ended
      await update({ reset })
    }
  }
}
