import { againstItself, interleave } from '../shared/rounds.js'
import { inBrowser } from './pages.js'

const contenders = {
  large: ['cache/upshot-stored.js', 5000],
  small: ['cache/upshot-stored.js', 100],
  peer: ['cache/tanstack-stored.js', 5000],
}

export const stored = inBrowser(async function* (open) {
  const pages = {}
  for (const [name, [file, size]] of Object.entries(contenders)) {
    pages[name] = await open(file)
    await pages[name].work('keep', size)
  }
  const contend = (name) => pages[name].work('saveOne')
  const samples = await interleave(Object.keys(pages), contend, { rounds: 9, warmUps: 2 })
  const row = { work: '`persist`: save one change among 5,000', unit: 'ms', ours: samples.large }
  yield { ...row, against: '`persistQueryClient`', theirs: samples.peer, target: 0.05 }
  yield { ...row, ...againstItself('among 100', samples.small) }
})
