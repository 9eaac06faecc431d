// What the typed clients cost: bytes in a bundle, and work for the compiler.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isWanted } from '../shared/flags.js'
import { scratchFolder } from '../shared/folders.js'
import { interleave } from '../shared/rounds.js'
import { bundle } from '../size/bundle.js'
import { bundles } from '../size/bundles.js'
import { check } from '../types/section.js'
import { openApiPrograms, trpcPrograms } from './programs.js'

const ENDPOINTS = 500

export async function* clients() {
  yield* sizes()
  yield* checks('tRPC procedures', trpcPrograms)
  yield* checks('OpenAPI operations', openApiPrograms)
}

/** The gzipped bytes that `more` adds to a bundle of `base`. */
async function added(base, more) {
  return (await bundle({ ...base, ...more })).bytes - (await bundle(base)).bytes
}

async function* sizes() {
  const { imports, peerImports } = bundles.cache
  const trpc = { '@trpc/client': ['createTRPCClient', 'httpBatchLink'] }
  const theirs = await added(
    { ...peerImports, ...trpc },
    { '@trpc/tanstack-react-query': ['createTRPCContext'] },
  )
  const row = async (name, base, more) => ({
    work: `Added to the cache's bundle: ${name}`,
    unit: 'B',
    ours: [await added(base, more)],
  })
  const aim = (bytes) => ({ against: 'our aim', theirs: [bytes], target: 1 })
  const peer = { against: '@trpc/tanstack-react-query', theirs: [theirs], target: 0.6 }

  // The bindings use `action`, which the cache's bundle lacks. An app may have it anyway.
  const withAction = { ...imports, '@upshot/core': [...imports['@upshot/core'], 'action'] }
  for (const [note, base] of [
    ['', imports],
    [', beside `action`', withAction],
  ]) {
    const fromTrpc = { '@upshot/trpc': ['fromTrpc'] }
    const fromOpenApi = { '@upshot/openapi': ['fromOpenApi'] }
    yield { ...(await row(`\`fromTrpc\`${note}`, { ...base, ...trpc }, fromTrpc)), ...peer }
    yield { ...(await row(`\`fromOpenApi\`${note}`, base, fromOpenApi)), ...aim(1200) }
  }
  const options = { '@upshot/core/tanstack': ['fromQueryOptions', 'byKey'] }
  yield { ...(await row('`fromQueryOptions`, `byKey`', imports, options)), ...aim(700) }
}

async function* checks(what, programsOf) {
  const work = {
    ms: `Type-checking ${ENDPOINTS} ${what}`,
    types: `Instantiations for those ${what}`,
  }
  if (!Object.values(work).some(isWanted)) return
  const scratch = scratchFolder()
  const files = {}
  for (const [index, [name, source]] of Object.entries(await programsOf(ENDPOINTS)).entries()) {
    writeFileSync((files[name] = join(scratch, `program-${index}.ts`)), source)
  }
  const [ours, peer] = Object.keys(files)
  const samples = await interleave([ours, peer], (name) => check(files[name]), { rounds: 3 })
  for (const [unit, target] of Object.entries({ ms: 1, types: 0.5 })) {
    const figuresOf = (name) => samples[name].map((figures) => figures[unit])
    yield {
      work: work[unit],
      unit,
      ours: figuresOf(ours),
      against: peer,
      theirs: figuresOf(peer),
      target,
    }
  }
}
