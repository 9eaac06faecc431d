// The rules that hold at the end of a schedule. The others are in tab.js, server.js and world.js.
import { isRefusedAsUnknown } from './world.js'

const hasLostItsTurn = (write) =>
  write.wasRefused || write.wasUnknown || write.isDiscarded || write.hasFailed

/** Whether a write, or one that it depends on, has ever been out of the queue unsent. */
export const wasSetAside = (write) =>
  hasLostItsTurn(write) || (!!write.parent && wasSetAside(write.parent))

/** Whether a stored write has to stay: the server has refused it, or the thing that it names. */
function isStuck(write, world) {
  const record = world.queued.find(({ input }) => input.text === write.text)
  if (!record) {
    const hasServerId = ({ id, serverId }) => id === write.id && serverId
    return !!write.isDiscarded && ![...world.records.values()].some(hasServerId)
  }
  if (record.refusal) return !isRefusedAsUnknown(record)
  return !!write.parent && isStuck(write.parent, world)
}

export const isAtRest = ({ writes }, world) =>
  world.queued.every(({ input }) => isStuck(writes.get(input.text), world))

export function checkEnd(story, world, tabs) {
  const { writes, broken } = story
  const stored = new Map(world.queued.map((record) => [record.input.text, record]))

  for (const write of writes.values()) {
    const { text, id, triedAs, wasRefused, isDiscarded, isApplied } = write
    if (new Set([...triedAs, id ?? [...triedAs][0]]).size > 1) broken('An id changed', text)
    if (stored.get(text)?.refusal && !wasRefused) broken('A write was refused for nothing', text)
    if (id && !isApplied && !isDiscarded && !stored.has(text))
      broken('An accepted write was lost', text)
    const overtaken = write.after.find(
      (earlier) => mustPrecede(earlier, write) && earlier.number > write.number,
    )
    if (overtaken) broken('Writes were reordered', `${text}, ${overtaken.text}`)
  }

  // Release 0.1.0 keeps no journal, and nor can a full disk, so a lost message hides such a change.
  if (story.hasReleasedTabs || story.mayFillUp) return
  for (const tab of tabs.filter(({ isDead, isFrozen }) => !isDead && !isFrozen)) {
    const shown = tab.queue.map(({ _state, input }) => `${_state} ${input.text}`).sort()
    const own = [...stored.keys()].filter((text) => writes.get(text).owner === tab.owner)
    if (`${shown}` !== `${own.map((text) => `Refused ${text}`).sort()}`) {
      broken('A tab lists a queue that is not there', `${tab.name}: ${shown}`)
    }
  }
}

function mustPrecede(earlier, later) {
  // A tab of release 0.1.0 cannot see every write, and is heard of only through its messages.
  if (earlier.version === 'released' || later.version === 'released') return false
  // The writes that come back with a retry keep their order among themselves.
  const isSibling = earlier.parent && earlier.parent === later.parent && !earlier.parent.isDiscarded
  return isSibling ? !hasLostItsTurn(earlier) : !wasSetAside(earlier)
}
