import type { TaskContext } from '../engine/attempt.js'
import type { Watcher } from '../engine/cell.js'
import type { Cause, DropCause } from '../engine/events.js'
import { LoadReader } from '../engine/load-reader.js'
import { Load, type LoadRequest } from '../engine/load.js'
import type { AnyOptions } from '../engine/options.js'
import type { Snapshot, State } from '../engine/snapshot.js'
import { Done } from '../values/loading/loading.js'
import { Feed } from './feed.js'
import { liveOf } from './live-query.js'
import { feedOptions, type FeedOptions } from './options.js'
import { phaseOf, type StreamView } from './phase.js'

/** The stream that one reader has to itself, for one input. */
class Stream extends Load {
  readonly feed: Feed = new Feed(this, (value) => super.land(Done(value)))
  /** True if the stream was closed because its reader left, as in a hidden `<Activity>`. */
  #wasLeft = false

  override task({ signal }: TaskContext) {
    return this.feed.try((context) => super.task(context), signal)
  }

  override land(state: State) {
    this.feed.landed()
    super.land(state)
  }

  override leave(reader: Watcher, cause: DropCause) {
    super.leave(reader, cause)
    this.#wasLeft = this.feed.isActive
    if (this.#wasLeft) this.feed.close('Stopped')
  }

  override requestIfNeeded(cause: Cause) {
    if (this.feed.phase === 'Idle') this.runs.request(cause)
    else if (this.#wasLeft && (this.options as FeedOptions).reconnect) this.feed.resume('mount')
    // The request may have cost money, so without `reconnect` it is not sent again.
    else this.feed.stop()
  }
}

/** The reader of a private stream. */
export class StreamReader extends LoadReader {
  /** For a hook that takes either a task or a live query. */
  static readonly liveOf = liveOf

  /** Adapts a request whose task gives a stream. */
  static request(this: void, request: LoadRequest): LoadRequest {
    return { ...request, options: feedOptions(request.options) }
  }

  readonly stop = () => (this.cell as Stream | undefined)?.feed.stop()

  protected override create(request: LoadRequest): Load {
    return new Stream(request)
  }

  protected override viewOf(snapshot: Snapshot, options: AnyOptions): StreamView {
    return { ...super.viewOf(snapshot, options), phase: phaseOf(snapshot), stop: this.stop }
  }
}
