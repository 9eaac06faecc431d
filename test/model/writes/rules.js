import { isDeepStrictEqual } from 'node:util'
import { ADDRESSES } from './schedule.js'
import { isLive } from './server.js'

/** Whether a call of the current user has no answer yet. */
export const isOpen = (world, call) => !call.answer && call.era === world.era

const marksOf = (calls) => calls.map(({ mark }) => mark).sort()

/** The rules that hold after every step. */
export function checkAtRest(world) {
  checkCalls(world)
  for (const address of ADDRESSES) {
    const value = world.peek(address)
    if (value && address !== 'other') checkRows(world, address, value.rows)
  }
  const { length } = world.server.reads.filter(({ address }) => address === 'other')
  world.expect(length <= world.otherMayLoad, 'An unrelated query was asked for:', length)
}

function checkCalls(world) {
  const { server, listed } = world
  const open = world.calls.filter((call) => isOpen(world, call))
  const isFirst = (call) =>
    call.type !== 'rename' ||
    call === open.find(({ type, id }) => type === 'rename' && id === call.id)
  const underWay = server.writes.filter(isLive).map(({ call }) => call)
  const sent = marksOf(underWay.filter(({ era }) => era === world.era))
  world.expect(`${sent}` === `${marksOf(open.filter(isFirst))}`, 'The wrong calls are sent:', sent)
  for (const { call, era } of server.writes) {
    world.expect(call.era === era, 'A call was sent for the next user:', call.mark)
  }

  const inState = (state) =>
    marksOf(listed.filter(({ _state }) => _state === state).map(({ input }) => input))
  const waiting = marksOf(open.filter((call) => !isFirst(call)))
  const isRight = `${inState('Sending')}` === `${sent}` && `${inState('Waiting')}` === `${waiting}`
  world.expect(isRight, 'calls() is wrong:', listed)
  const { reads, writes } = world.cache.peek(world.activity).val
  const isCounted =
    writes === underWay.length + waiting.length && reads >= server.reads.filter(isLive).length
  world.expect(isCounted, 'activity() is wrong:', { reads, writes })
}

function checkRows(world, address, rows) {
  const marks = rows.flatMap((row) => row.marks)
  world.expect(new Set(marks).size === marks.length, 'A patch shows twice:', address, marks)
  for (const call of world.calls) {
    const belongs =
      call.type === 'insert'
        ? address === 'list'
        : call.type === 'rename' && [call.id, 'list'].includes(address)
    const shows = marks.includes(call.mark)
    const mayShow = belongs && call.answer !== 'refused' && call.era === world.era
    world.expect(!shows || mayShow, 'A patch shows that must not:', address, call.mark)
    world.expect(
      shows || !belongs || !isOpen(world, call),
      'A patch is missing:',
      address,
      call.mark,
    )
  }
  const isShaped = rows.every((row) => 'body' in row === (address !== 'list'))
  world.expect(isShaped, 'A copy has gained or lost a field:', address, rows)
}

/** With `waitForRefresh`, whoever has been reading since the answer has the new data by now. */
export function checkPublished(world, call) {
  for (const [reader, failures] of call.era === world.era ? call.readers : []) {
    const { address } = reader
    if (address === 'other' || world.readers.get(address) !== reader) continue
    const isNew = world.peek(address)?.edition >= call.edition
    world.expect(isNew || reader.failures > failures, 'A call ended before its refresh:', address)
  }
}

/** Once every request has its answer, all that shows is the server's, and nothing is left open. */
export function checkWhenQuiet(world) {
  const sorted = (value) => ({
    ...value,
    rows: value?.rows.toSorted((a, b) => a.id.localeCompare(b.id)),
  })
  for (const { address, watcher } of world.readers.values()) {
    const [shown, truth] = [watcher.get()[0].val, world.server.valueAt(address)]
    const isEqual = isDeepStrictEqual(sorted(shown), sorted(truth))
    world.expect(isEqual, 'A reader ends on old data:', address, shown, truth)
  }
  const unsettled = marksOf(world.calls.filter(({ result }) => !result))
  world.expect(!unsettled.length, 'A call never ended:', unsettled)
  const { reads, writes } = world.cache.peek(world.activity).val
  world.expect(!world.listed.length && !reads && !writes, 'Something still shows as under way.')
}
