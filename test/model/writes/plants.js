// Bugs that the model of writes must catch. Each replaces `find`, which must occur once, in a file of core.
export const plants = [
  {
    bug: 'A set in onDone does not spare the refresh',
    file: 'cache/write/call.ts',
    find: 'table.answered = this.#write',
    plant: '',
  },
  {
    bug: 'A set in onDone spares the refresh that another write needs',
    file: 'cache/write/open-write.ts',
    find: 'this.owed.has(entry) || isOutOfDate(entry)',
    plant: 'false',
  },
  {
    bug: "A set in onDone leaves the call's patch, if an older write is open",
    file: 'cache/store/set.ts',
    find: 'if (lastOwn < 0) return written',
    plant: 'return written',
  },
  {
    bug: 'A first reply from before a change of a thing counts as fresh',
    file: 'entities/holdings.ts',
    find: 'missed.add(label)',
    plant: 'void 0',
  },
  {
    bug: 'Only the first query that holds a thing is indexed',
    file: 'entities/holdings.ts',
    find: 'holders.push(entry)',
    plant: 'void 0',
  },
  {
    bug: 'A change of a thing makes a stale query fresh',
    file: 'entities/entity.ts',
    find: 'isPartial ? entry.contents.age :',
    plant: 'isPartial ? ageNow({ stale: false }) :',
  },
  {
    bug: 'A group takes in every resource',
    file: 'cache/queries/group.ts',
    find: 'definitions.get(resource)?.groups.includes(name)',
    plant: "!resource.startsWith('@')",
  },
  {
    bug: 'A scope does not divide the queue',
    file: 'cache/write/action.ts',
    find: '[name, scope?.(input)]',
    plant: 'name',
  },
  {
    bug: 'A cancelled call lets the next one overtake the call under way',
    file: 'cache/write/call.ts',
    find: 'this.start(ahead.#ahead)',
    plant: 'this.start()',
  },
  {
    bug: 'A call waits for one from before a clear',
    file: 'cache/write/calls.ts',
    find: '      call.lane = undefined\n',
    plant: '',
  },
  {
    bug: 'waitForRefresh does not wait',
    file: 'cache/write/call.ts',
    find: 'isRefreshed || !this.settings.waitForRefresh',
    plant: 'true',
  },
]
