// Bugs for the model of lists to find, in the same form as ../plants.js.
export const plants = [
  {
    bug: 'A row that comes twice is added twice',
    file: 'pages/rows.ts',
    find: ' && index.size === rows.length + added.length',
    plant: '',
  },
  {
    bug: 'A page replaces a row that was edited while it loaded',
    file: 'pages/list.ts',
    find: 'before.get(key) === shown.get(key)',
    plant: 'true',
  },
  {
    bug: 'A new page is added to the rows as they were when it was asked for',
    file: 'pages/list.ts',
    find: 'indexer.merge(current,',
    plant: 'indexer.merge(rowsAtStart,',
  },
  {
    bug: 'A new page makes the list fresh',
    file: 'pages/list.ts',
    find: '{ ...contents.age, at: snapshot.updatedAt.val! }',
    plant: '{ stale: false, at: Date.now() }',
  },
  {
    bug: 'A new page takes away the patch of a write that has ended',
    file: 'pages/list.ts',
    find: 'included: NO_LAYERS',
    plant: 'included: contents.layers.filter(({ isWritten }) => isWritten)',
  },
  {
    bug: 'An edge does not wait for the refresh under way',
    file: 'pages/list.ts',
    find: ' || entry.running?.hasStarted',
    plant: '',
  },
  {
    bug: 'What waits for an edge is not started after it',
    file: 'pages/list.ts',
    find: 'this.#entry.notify()\n    this.#startNext()',
    plant: 'this.#entry.notify()',
  },
  {
    bug: 'A page goes on loading after its last reader has left',
    file: 'pages/list.ts',
    find: "this.#cancelEdges('unmount')",
    plant: 'void 0',
  },
  {
    bug: 'A page goes on loading after clear()',
    file: 'pages/list.ts',
    find: 'this.#cancelEdges(change.cause)',
    plant: 'void 0',
  },
  {
    bug: 'A page is added to hydrated rows that it does not follow',
    file: 'pages/list.ts',
    find: 'stretch !== stretchOf(entry.snapshot)',
    plant: 'false',
  },
  {
    bug: 'A restart loads every page again',
    file: 'pages/list.ts',
    find: 'this.#isRestarting = true',
    plant: '',
  },
  {
    bug: 'A refresh walks forward only',
    file: 'pages/stretch.ts',
    find: "step.side !== 'earlier'",
    plant: 'step',
  },
  {
    bug: 'There is no way back to a dropped page',
    file: 'pages/stretch.ts',
    find: '[...dropped[far], gone.step]',
    plant: '[]',
  },
  {
    bug: 'A gap beside a dropped page that has shifted is left open',
    file: 'pages/list.ts',
    find: 'hasShifted(older, side, bounds)',
    plant: 'false',
  },
  {
    bug: 'An edit forgets the cursors',
    file: 'cache/store/set.ts',
    find: 'extra: entry.snapshot.extra',
    plant: 'extra: undefined',
  },
]
