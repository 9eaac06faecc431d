import type { ComponentType } from 'react'
import type { Component } from 'svelte'
import { Answer } from '../demos/react/Answer'
import { Books } from '../demos/react/Books'
import { Checkout } from '../demos/react/Checkout'
import { Claps } from '../demos/react/Claps'
import { Combining } from '../demos/react/Combining'
import { Dice } from '../demos/react/Dice'
import { Parcel } from '../demos/react/Parcel'
import { Polling } from '../demos/react/Polling'
import { Race } from '../demos/react/Race'
import { Retry } from '../demos/react/Retry'
import { ThreeStates } from '../demos/react/ThreeStates'
import SvelteAnswer from '../demos/svelte/Answer.svelte'
import SvelteBooks from '../demos/svelte/Books.svelte'
import SvelteCheckout from '../demos/svelte/Checkout.svelte'
import SvelteClaps from '../demos/svelte/Claps.svelte'
import SvelteCombining from '../demos/svelte/Combining.svelte'
import SvelteDice from '../demos/svelte/Dice.svelte'
import SvelteParcel from '../demos/svelte/Parcel.svelte'
import SveltePolling from '../demos/svelte/Polling.svelte'
import SvelteRace from '../demos/svelte/Race.svelte'
import SvelteRetry from '../demos/svelte/Retry.svelte'
import SvelteThreeStates from '../demos/svelte/ThreeStates.svelte'

export type Framework = 'react' | 'svelte'

export interface Demo {
  slug: string
  title: string
  about: string
  react: ComponentType
  svelte: Component
  /** The source to show: a bare name is a component, which each framework has. */
  files: string[]
  /** Whether both frameworks run at once. */
  together?: boolean
}

export const catalog: Demo[] = [
  {
    slug: 'three-states',
    title: 'Three states',
    about:
      'One value says where a load stands, and each state has its branch. Pick Atlantis for a typed error, or go offline for another.',
    react: ThreeStates,
    svelte: SvelteThreeStates,
    files: ['Weather', 'ThreeStates', 'api.ts'],
  },
  {
    slug: 'race',
    title: 'A race',
    about:
      'Lisbon answers slowly. Ask for it and then for Oslo, and a naive effect ends up on the wrong city. Upshot aborts the request that was overtaken.',
    react: Race,
    svelte: SvelteRace,
    files: ['Naive', 'Weather', 'Race'],
  },
  {
    slug: 'retry',
    title: 'Retry and timeout',
    about:
      'This server refuses the first try, stalls on the second and answers the third. The component sees one Pending; the timeline shows the rest.',
    react: Retry,
    svelte: SvelteRetry,
    files: ['report.ts', 'Retry'],
  },
  {
    slug: 'polling',
    title: 'Polling',
    about:
      'The wait is counted from the end of each run, so requests never pile up, however slow the network. It rests while the tab is hidden.',
    react: Polling,
    svelte: SveltePolling,
    files: ['Polling', 'api.ts'],
  },
  {
    slug: 'stream',
    title: 'A stream',
    about:
      'An answer arrives word by word. Stop it, or have it cut: what has come stays, and the phase says that it is only a part. The network panel can cut it too.',
    react: Answer,
    svelte: SvelteAnswer,
    files: ['Answer', 'answer.ts'],
  },
  {
    slug: 'combining',
    title: 'Combining loads',
    about:
      'Loading.all makes one state out of several: Done when all are, Failed as soon as one is. Raise the failure rate to see it.',
    react: Combining,
    svelte: SvelteCombining,
    files: ['Combining', 'api.ts'],
  },
  {
    slug: 'state-machine',
    title: 'Your own states',
    about:
      '<Match> renders any union. Each branch gets only the fields of its state, and a new state does not compile until it has a branch.',
    react: Checkout,
    svelte: SvelteCheckout,
    files: ['Checkout', 'order.ts'],
  },
  {
    slug: 'one-cache',
    title: 'One cache',
    about:
      'A React tree and a Svelte tree read the same resource. They make one request between them, and a roll in either updates both.',
    react: Dice,
    svelte: SvelteDice,
    files: ['react/Dice.tsx', 'svelte/Dice.svelte', 'dice.ts'],
    together: true,
  },
  {
    slug: 'entity',
    title: 'One edit, three views',
    about:
      'Three queries each hold a copy of one book. Rename it, and all three change at once. The timeline shows the write, and no request after it.',
    react: Books,
    svelte: SvelteBooks,
    files: ['books.ts', 'Books', 'View'],
  },
  {
    slug: 'typed-client',
    title: 'A typed client',
    about:
      'A tRPC router gives resources and actions, and each way to fail is a value that the compiler makes you match. Try each code, nudge twice, or go offline.',
    react: Parcel,
    svelte: SvelteParcel,
    files: ['parcels.ts', 'Parcel', 'parcel-router.ts'],
  },
  {
    slug: 'devtools',
    title: 'Devtools',
    about:
      'Open the devtools with the button in the corner, and pick claps. Clap, to see the patch beside the server’s value. Then force Failed, with an error such as {"_state": "Unavailable"}.',
    react: Claps,
    svelte: SvelteClaps,
    files: ['claps.ts', 'Claps'],
  },
]

const extensions = { react: 'tsx', svelte: 'svelte' }

/** The paths of a demo's source, within `demos/`. */
export const filesOf = ({ files }: Demo, framework: Framework) =>
  files.map((file) => (file.includes('.') ? file : `${framework}/${file}.${extensions[framework]}`))
