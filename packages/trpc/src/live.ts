import { Err, isObject, liveResource, Ok, streamOf, Unexpected } from '@upshot/core'
import type { LiveContext, LiveResource, ResourceOptions } from '@upshot/core'
import type { StreamOptions } from '@upshot/core'
import { isTransient } from '@upshot/core/http'
import type { Folding, NoFolding } from '@upshot/core/internal'
import { toTrpcError } from './error.js'
import { remoteOf, variantOf, type Procedure } from './procedure.js'
import type { TrpcSubscription } from './types.js'

interface LiveOptions<E, T>
  extends
    Omit<StreamOptions<E>, 'catch'>,
    Pick<ResourceOptions<E, Unexpected, T>, 'keepFor' | 'groups' | 'holds'> {
  /** Keeps apart two live resources on one procedure, such as two folds. */
  name?: string | undefined
}

/**
 * A live resource on a subscription, whose value is its latest event. Like tRPC's own client, it
 * reconnects by default, and resumes after the last event that the server has `tracked`.
 *
 * @example
 * const newest = live(api.post.onAdd)
 * await createCache().load(newest())
 */
export function live<I, E, Event, Client>(
  procedure: TrpcSubscription<I, E, Event, Client>,
  options?: LiveOptions<E, Event> & NoFolding,
): LiveResource<I, E | Unexpected, Event, Client | undefined>
/** With `from` and `fold`, the value is the fold of all its events. */
export function live<I, E, Event, Client, T>(
  procedure: TrpcSubscription<I, E, Event, Client>,
  options: LiveOptions<E, T> & Folding<Event, T>,
): LiveResource<I, E | Unexpected, T, Client | undefined>
export function live(route: unknown, options: { name?: string | undefined } = {}): unknown {
  return variantOf('live', route, [options], (procedure) => {
    const { name = 'live', ...rest } = options
    const reconnect = { times: Infinity, when: isTransient }
    return liveResource(`${procedure.name}.${name}`, subscriberOf(procedure), {
      reconnect,
      ...rest,
    })
  })
}

function subscriberOf(procedure: Procedure) {
  /** For each event, the id of the last tracked one up to it. A server need not track them all. */
  const resumeIds = new WeakMap<object, string | undefined>()

  return (input: unknown, { signal, last }: LiveContext, client: unknown) =>
    streamOf((push, end, open) => {
      let lastEventId = resumeIds.get(Object(last.unwrapOr(undefined)))
      const canResume = lastEventId && (input == null || isObject(input))

      function fail(thrown: unknown) {
        try {
          push(Err(toTrpcError(thrown, signal)))
        } catch (mistake) {
          push(Err(new Unexpected(mistake)))
        }
      }

      const subscription = remoteOf(procedure, client).subscribe(
        canResume ? { ...(input as object), lastEventId } : input,
        {
          onStarted: open,
          onData(event: unknown) {
            if (isObject(event) && typeof event.id === 'string' && 'data' in event) {
              lastEventId = event.id
            }
            resumeIds.set(Object(event), lastEventId)
            push(Ok(event))
          },
          // The link would reconnect unseen. Failing here lets readers see `Reconnecting` and the error.
          onConnectionStateChange: ({ error }: { error: unknown }) => error && fail(error),
          onError: fail,
          onComplete: end,
        },
      )
      return () => subscription.unsubscribe()
    })
}
