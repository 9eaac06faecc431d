import { INPUTS } from './schedule.js'
import { isLive, PAGE } from './server.js'

export const idsOf = (rows) => rows.map(({ id }) => id)

/**
 * Whether each page starts where its neighbour ends. Offsets shift; and so does a dropped page that
 * is asked for by its old cursor, for want of one that leads back.
 */
const isSeamless = ({ paging, keepPages }) =>
  paging === 'both ways' || (paging !== 'offset' && !keepPages)

/** For each list that a reader is given. */
export function checkRows(world, rows) {
  const { keepPages = Infinity } = world.setup
  const ids = idsOf(rows)
  world.expect(new Set(ids).size === ids.length, 'A row is there twice:', ids)
  world.expect(ids.length <= keepPages * PAGE, 'More pages are kept than keepPages:', ids)
  const isInOrder = ids.every((id, index) => !index || ids[index - 1] < id)
  world.expect(isInOrder || !isSeamless(world.setup), 'Rows are out of order:', ids)
}

export function checkAtRest(world) {
  for (const input of INPUTS) {
    const live = world.server.requests.filter((r) => r.input === input && isLive(r))
    const readers = world.readers.filter((reader) => reader.isMounted && reader.input === input)
    world.expect(live.length <= 1, 'Two requests for one list are under way:', input)
    world.expect(!live.length || readers.length, 'A request that nobody reads goes on:', input)
    for (const { born } of live) {
      world.expect(born > world.clearedAt, 'A request from before clear() goes on:', input)
    }
    for (const reader of readers) {
      for (const row of reader.rows) checkRow(world, input, row)
      if (isSeamless(world.setup)) checkForGaps(world, reader)
    }
  }
}

function checkRow(world, input, row) {
  const isItsOwn = (change) => change.input === input && change.id === row.id
  world.expect(row.input === input, 'A row belongs to another input:', row)
  world.expect(row.born > world.clearedAt, 'A row is from before clear():', row)
  for (const { at } of world.edits.filter(isItsOwn)) {
    world.expect(row.editedAt >= at || row.born > at, 'An older page undid an edit:', row)
  }
  for (const { at, how, isLost } of world.likes.filter(isItsOwn)) {
    const isRight = isLost || row.likes.includes(at) === (how !== 'Err')
    world.expect(isRight, 'A patch is undone, or outlives its failure:', row, at, how)
  }
}

/** A row that has been there all along must be shown, if it lies in the stretch or before an `End`. */
function checkForGaps(world, { input, rows, store }) {
  const ids = idsOf(rows)
  const from = store.earlier._state === 'End' ? -Infinity : ids[0]
  const to = store.more._state === 'End' ? Infinity : ids.at(-1)
  const missing = world.server.rows[input].filter(
    ({ id, isOriginal }) => isOriginal && id >= from && id <= to && !ids.includes(id),
  )
  world.expect(!missing.length, 'A list has a gap:', ids, idsOf(missing))
}

/** Returns the listener that checks the events of each run. */
export function runRules(world) {
  const causes = new Map()
  /** When the latest refresh of each input was stored. */
  const refreshedAt = {}
  return ({ _state, run, cause, at, source }) => {
    if (source.cache !== world.cache || source.kind !== 'query') return
    if (_state === 'Started' && cause !== 'retry') causes.set(run, cause)
    if (_state === 'Started' && isEdge(cause)) {
      world.expect(world.edgeLoads-- > 0, 'A page was loaded that nobody asked for:', cause)
    }
    if (_state === 'Dropped' && isEdge(causes.get(run))) {
      const isWanted = ['unmount', 'clear', 'reload'].includes(cause)
      world.expect(isWanted, 'A refresh cancelled the load of an edge:', cause)
    }
    if (_state === 'Stored' && cause === 'page') {
      world.expect(at === refreshedAt[source.input], 'A new page made the list younger:', at)
    } else if (_state === 'Stored') refreshedAt[source.input] = at
  }
}

const isEdge = (cause) => cause === 'more' || cause === 'earlier'
