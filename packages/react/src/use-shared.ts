'use client'
import type { Readable, Table } from '@upshot/core/internal'
import { useEffect, useImperativeHandle, useMemo, useState, useSyncExternalStore } from 'react'
import { Presenter, type Pair, type Reads } from './presenter.js'
import { RenderWait } from './render-wait.js'

interface Request {
  /** Missing while `useStream` has no query. */
  readonly table?: Table
  readonly isServed?: boolean
}

const NO_REF = () => {}

/** A reader of what a cache holds. */
interface SharedReader<R, S> extends Readable<R, { readonly state: S }> {
  isCommittedTo(request: R): boolean
}

/** Connects a component to a reader of shared data. A render only looks; the commit opens. */
export function useShared<R extends Request, S>(
  Reader: new () => SharedReader<R, S>,
  request: R,
): Pair<S> {
  return useSharedWithStatus(Reader, request).pair
}

/** `isBehind` is true in a render that shows a `clear()`, but not yet the changes made beside it. */
export function useSharedWithStatus<R extends Request, S>(
  Reader: new () => SharedReader<R, S>,
  request: R,
): { pair: Pair<S>; isBehind: boolean } {
  const [turn, setTurn] = useState<object>()
  // Fast Refresh keeps state but drops a memo, so an edited task runs again, as an effect does.
  const connection = useMemo(() => new Connection(new Reader(), setTurn), [Reader])
  const frame = connection.frameFor(request)
  // Before the subscription, so that a tree shown again does not rejoin an evicted entry.
  useEffect(() => {
    frame.commit()
    connection.renderWait?.rendered(turn)
  }, [connection, frame, turn])
  const pair = useSyncExternalStore(connection.subscribe, frame.look, frame.lookServed)

  // A tree in a hidden <Activity> hears of no `clear()`, so it must render again before it is painted.
  // This hook runs as a layout effect does, but React 18 does not warn of it on a server.
  const { table } = request
  const era = table?.blank.era
  // eslint-disable-next-line react-hooks/exhaustive-deps -- React calls the latest render's function
  useImperativeHandle(NO_REF, () => era !== table?.blank.era && connection.render(), [])
  return { pair, isBehind: !!connection.renderWait?.isBehind(turn) }
}

/** What React is handed for one request. */
interface Frame<S> {
  look(): Pair<S>
  lookServed(): Pair<S>
  readonly presenter: Presenter<S>
  commit(): void
}

class Connection<R, S> {
  /** Made at the first `clear()`. */
  renderWait: RenderWait | undefined
  readonly #setTurn: (turn: object) => void
  readonly #reader: SharedReader<R, S>
  readonly #reads: Reads = []
  #committed: Frame<S> | undefined
  /** React would hear news from a commit with the older frame. It looks with the new one next. */
  #isCommitting = false
  /** What showed when React was last told to look. */
  #told: Pair<S> | undefined

  constructor(reader: SharedReader<R, S>, setTurn: (turn: object) => void) {
    this.#setTurn = setTurn
    this.#reader = reader
  }

  readonly subscribe = (listener: () => void) => {
    const stop = this.#reader.watch(
      (view, isUnhurried) => {
        if (this.#isCommitting) return
        // Most news is none to a reader that selects, and React's own look would do the work again.
        const pair = this.#committed!.presenter.present(view)
        if (pair === this.#told) return
        this.#told = pair
        // `listener` makes an urgent render, which restarts any transition. Setting state does not.
        if (!isUnhurried || !this.render()) listener()
      },
      (proceed) => (this.renderWait ??= new RenderWait(this.#setTurn)).add(proceed),
    )
    return () => {
      this.renderWait?.cancel()
      stop()
    }
  }

  /** Renders again by setting state. Gives false if it may not, since a turn is being waited for. */
  render(): boolean {
    if (this.renderWait?.isBehind(undefined)) return false
    this.#setTurn({})
    return true
  }

  /** The same frame while the request stays, so that such a render gives React no effect to run. */
  frameFor(request: R): Frame<S> {
    const reader = this.#reader
    if (this.#committed && reader.isCommittedTo(request)) return this.#committed
    const presenter = new Presenter<S>(this.#reads)
    const frame: Frame<S> = {
      presenter,
      look: () => presenter.present(reader.look(request)),
      lookServed: () => presenter.present(reader.look({ ...request, isServed: true })),
      commit: () => {
        this.#committed = frame
        this.#isCommitting = true
        reader.commit(request)
        this.#isCommitting = false
      },
    }
    return frame
  }
}
