import { additions, bundleWith } from './additions.js'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

export async function* size() {
  for (const { work, imports, peer, peerImports, target } of Object.values(bundles)) {
    const [ours, theirs] = [await bundle(imports), await bundle(peerImports)]
    yield {
      work: `Bundle: ${work}`,
      unit: 'B',
      ours: [ours.bytes],
      against: peer,
      theirs: [theirs.bytes],
      target,
    }
  }
  for (const addition of Object.values(additions).filter(({ aim }) => aim)) {
    yield {
      work: `Added to the ${addition.to}'s bundle: ${addition.work}`,
      unit: 'B',
      ours: [(await bundleWith(addition)).adds],
      against: 'our aim',
      theirs: [addition.aim],
      target: 1,
    }
  }
}
