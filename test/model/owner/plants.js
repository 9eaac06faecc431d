// Bugs for the owner's model to find, in the form of ../plants.js.
const inOffline = (file) => `../../offline/src/${file}`

export const plants = [
  {
    bug: 'A reply that names another user changes nobody',
    file: 'owner/follower.ts',
    find: 'former !== undefined && !isSameOwner(owner, former)',
    plant: 'false; if (former !== undefined && !how.isLogIn) return',
  },
  {
    bug: 'A stored value confirms the owner',
    file: 'owner/follower.ts',
    find: '!isKept && !age.stale && !entry.running',
    plant: 'isKept || !age.stale',
  },
  {
    bug: 'A reply from before a reconnect confirms the owner',
    file: 'owner/follower.ts',
    find: ' && !age.stale',
    plant: '',
  },
  {
    bug: 'The owner stays confirmed when the page wakes',
    file: 'owner/follower.ts',
    find: 'watchWaking(() => this.#doubt())',
    plant: 'watchWaking(() => this.#asker.ask())',
  },
  {
    bug: 'A tab tells no other of its new owner',
    file: 'owner/follower.ts',
    find: 'this.#tabs?.tell({ owner })',
    plant: '',
  },
  {
    bug: 'A tab that is told of another owner only asks',
    file: 'owner/follower.ts',
    find: 'this.#clearFor(undefined)',
    plant: 'this.#doubt()',
  },
  {
    bug: 'A tab announces what it finds as news',
    file: 'owner/follower.ts',
    find: 'if (answers <= MOST_ANSWERS) this.#tabs?.tell({ owner, answers })',
    plant: 'this.#tabs?.tell({ owner: undefined })',
  },
  {
    bug: 'A tab whose news was out of date is not put right',
    file: 'owner/follower.ts',
    find: 'answers <= MOST_ANSWERS',
    plant: 'false',
  },
  {
    bug: 'The last user’s patch comes back on the next one’s value',
    file: 'cache/write/patches.ts',
    find: "if (cause === 'clear') this.open.clear()",
    plant: '',
  },
  {
    bug: 'A log-in takes what was loaded for nobody',
    file: 'owner/first-owner.ts',
    find: 'return this.#hasOnlyJustBegun',
    plant: 'return true',
  },
  {
    bug: 'An owner who is named after an outage takes what was loaded for nobody',
    file: 'owner/first-owner.ts',
    find: '!this.#hasAskedAgain && ',
    plant: '',
  },
  {
    bug: 'A failed request for the owner is not repeated',
    file: 'owner/asker.ts',
    find: 'if (!this.#parts.isWaiting())',
    plant: 'if (true)',
  },
  {
    bug: 'A late callback still sets',
    file: 'cache/store/caller.ts',
    find: 'this.era !== this.#table.blank.era',
    plant: 'false',
  },
  {
    bug: 'A load with the last user’s client is sent again',
    file: 'cache/store/clear.ts',
    find: 'for (const entry of entries) entry.forgetUser()',
    plant: '',
  },
  {
    bug: 'Every resource counts as public',
    file: 'cache/store/clear.ts',
    find: '!!(query.definition ? options.public : query.public)',
    plant: 'true',
  },
  {
    bug: 'Writes are sent for an unconfirmed owner',
    file: inOffline('start/gate.ts'),
    find: 'ownerCheckOf(table)?.isConfirmed ?? true',
    plant: 'true',
  },
  {
    bug: 'A refusal is recorded without asking who the user is',
    file: inOffline('start/gate.ts'),
    find: '(await ownerCheckOf(table)?.confirm()) ?? true',
    plant: 'true',
  },
  {
    bug: 'The outbox does not hear that the owner is confirmed',
    file: inOffline('start/gate.ts'),
    find: 'if (isOpen() === wasOpen) return',
    plant: 'return',
  },
  {
    bug: 'The last owner’s values stay if the server answers before the device',
    file: inOffline('start/device.ts'),
    find: 'if (last !== undefined) await session.erase(valuesOf(`${last}`))',
    plant: '',
  },
  {
    bug: 'The device’s last owner replaces the one whom the server has named',
    file: inOffline('start/switcher.ts'),
    find: 'table.owner === undefined && this.#isRunning',
    plant: 'this.#isRunning',
  },
]
