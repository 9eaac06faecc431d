// Bugs for the outbox's model to find, in the form of ../plants.js.
const inOffline = (plant) => ({ ...plant, file: `../../offline/src/${plant.file}` })

export const plants = [
  {
    bug: 'send gives an id though nothing was stored',
    file: 'outbox/outbox.ts',
    find: 'added.map(() => id)',
    plant: 'Ok(id)',
  },
  {
    bug: 'A write is removed before it is answered',
    file: 'outbox/sender.ts',
    find: 'const kind = this.#settings.kinds.get(write.name)',
    plant: 'const kind = this.#settings.kinds.get(write.name); queue.finish(write.id)',
  },
  {
    bug: 'A try that is cut short counts as answered',
    file: 'outbox/sender.ts',
    find: 'if (!outcome) return',
    plant: 'if (!outcome) return void (await queue.finish(write.id))',
  },
  {
    bug: 'A throw refuses a write',
    file: 'outbox/sender.ts',
    find: 'Unexpected.is(error) ||',
    plant: '',
  },
  {
    bug: 'A refused write is dropped',
    file: 'outbox/ledger.ts',
    find: '(record) => ({ ...record, refusal })',
    plant: '() => undefined',
  },
  {
    bug: 'Each try has a new id',
    file: 'outbox/sender.ts',
    find: '{ signal, id, owner }',
    plant: '{ signal, id: crypto.randomUUID(), owner }',
  },
  {
    bug: 'The queue is in the order of the clock',
    file: 'outbox/ledger.ts',
    find: 'a.order - b.order',
    plant: 'a.at - b.at',
  },
  {
    bug: 'All owners share one queue',
    file: 'outbox/ledger.ts',
    find: "pathOf('writes', owner)",
    plant: "pathOf('writes')",
  },
  {
    bug: 'clear() leaves the outbox open',
    file: 'outbox/outbox.ts',
    find: "cause === 'clear' && close()",
    plant: 'cause',
  },
  {
    bug: 'A tab sends without the lock',
    file: 'outbox/lock.ts',
    find: 'await this.#locks?.request(this.#name, options, begin)',
    plant: '',
  },
  {
    bug: 'A frozen tab keeps the lock',
    file: 'outbox/lock.ts',
    find: '{ steal: true }',
    plant: '{}',
  },
  {
    bug: 'A failed look at the disk is not repeated',
    file: 'outbox/sender.ts',
    find: 'retryAfterOf(setback.error))\n        await queue.read()',
    plant: 'retryAfterOf(setback.error))',
  },
  {
    bug: 'A patch goes before the refresh after its write lands',
    file: 'outbox/patches.ts',
    find: 'this.#drawings.delete(id)\n      stale.push(...targets)',
    plant: 'stale.push(...this.takeBack(id))',
  },
].map(inOffline)
