import { match, type Phase } from '@upshot/core'

/** What the badge of a live list says, and the state whose colour it has. */
export const liveness = (phase: Phase) =>
  match(phase).case({
    Open: () => ({ text: 'Live', state: 'Done' }),
    Connecting: () => ({ text: 'Connecting', state: 'Pending' }),
    Reconnecting: () => ({ text: 'Reconnecting', state: 'Pending' }),
    _otherwise: () => ({ text: 'Not live', state: 'Idle' }),
  })
