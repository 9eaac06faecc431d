import type { Cache, Result } from '@upshot/core'
import { batch, Run } from '@upshot/core/internal'
import type { Kind } from './durable.js'

/** Without a limit, one request that hangs would stop the queue for good. In ms. */
const TIMEOUT = 30_000

export interface Call {
  cache: Cache
  kind: Kind
  id: string
  input: unknown
  owner: string
  client: unknown
  isRepeat: boolean
}

export interface Tried {
  outcome: Result<unknown, unknown>
  hasTimedOut: boolean
}

/** Calls a write's task once, as a run that observers hear of. Gives nothing if `cut` is aborted. */
export function tryOnce(call: Call, cut: AbortSignal): Promise<Tried | undefined> {
  const { cache, kind, id, input, owner, client, isRepeat } = call
  return new Promise((resolve) => {
    let taskSignal: AbortSignal | undefined
    const drop = () => {
      resolve(undefined)
      batch(() => run.drop('unmount'))
    }
    const run: Run = new Run(
      {
        source: { kind: 'action', name: kind.name, input, cache },
        options: { timeout: kind.options.timeout ?? TIMEOUT },
        waitsForNetwork: false,
        task: ({ signal }) =>
          kind.task(input, { signal: (taskSignal = signal), id, owner }, client),
        land(state) {
          cut.removeEventListener('abort', drop)
          resolve({
            outcome: state.toResult(),
            // A time-out aborts the task's signal just after it has ended the run.
            get hasTimedOut() {
              return !!taskSignal?.aborted
            },
          })
        },
      },
      isRepeat ? 'retry' : 'call',
    )
    if (cut.aborted) return resolve(undefined)
    cut.addEventListener('abort', drop)
    run.start()
  })
}
