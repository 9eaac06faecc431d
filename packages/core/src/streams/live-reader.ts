import type { Entry } from '../cache/store/entry.js'
import { QueryReader } from '../cache/read/query-reader.js'
import type { AnyOptions } from '../engine/options.js'
import type { Snapshot } from '../engine/snapshot.js'
import { Feeds } from './feeds.js'
import { phaseOf, type StreamView } from './phase.js'

/** A reader of a live query. Its view also has the stream's `phase` and `stop`. */
export class LiveReader extends QueryReader {
  readonly stop = () => {
    const entry = this.cell as Entry | undefined
    if (this.isJoined) entry?.table.use(Feeds).of(entry).stop()
  }

  protected override viewOf(snapshot: Snapshot, options: AnyOptions): StreamView {
    return { ...super.viewOf(snapshot, options), phase: phaseOf(snapshot), stop: this.stop }
  }
}
