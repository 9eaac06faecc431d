import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

const offline = (...names) => ({ '@upshot/offline': names })

/**
 * What an import adds to one of the `bundles`, in gzipped bytes. `aim` is what it should add at most,
 * and `budget` is the most that the tests allow.
 */
export const additions = {
  pages: {
    work: '`pagedResource`, `usePages`',
    to: 'cache',
    imports: { '@upshot/core': ['pagedResource'], '@upshot/react': ['usePages'] },
    aim: 1500,
    budget: 3000,
  },
  stream: {
    work: '`useStream`',
    to: 'cache',
    imports: { '@upshot/react': ['useStream'] },
    aim: 1500,
    budget: 2250,
  },
  streamAlone: {
    work: '`useStream`',
    to: 'hook',
    imports: { '@upshot/react': ['useStream'] },
    aim: 1500,
    budget: 2750,
  },
  offline: {
    work: 'all of `@upshot/offline`, with `idb`',
    to: 'cache',
    imports: offline('persist', 'createOutbox', 'durable', 'syncTabs'),
    aim: 5000,
    budget: 15600,
  },
  persist: { to: 'cache', imports: offline('persist'), budget: 7650 },
  outbox: { to: 'cache', imports: offline('createOutbox', 'durable'), budget: 11700 },
  tabs: { to: 'cache', imports: offline('syncTabs'), budget: 1250 },
}

/** The bundle with an addition in it, and the bytes that it `adds`. */
export async function bundleWith({ to, imports }) {
  const base = bundles[to].imports
  const both = { ...base }
  for (const from in imports) both[from] = [...(base[from] ?? []), ...imports[from]]
  const [before, after] = [await bundle(base), await bundle(both)]
  return { ...after, adds: after.bytes - before.bytes }
}
