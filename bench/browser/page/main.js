// What the runner calls. Each page loads one contender, and only that one's code.
import * as components from './components.js'
import * as entries from './entries.js'
import * as lists from './lists.js'
import * as stored from './stored.js'
import * as streams from './streams.js'
import * as updates from './updates.js'

const contenders = import.meta.glob(['./{react,svelte,cache,streams}/*.{js,jsx}', '!**/shared.*'])
const works = { ...components, ...entries, ...lists, ...stored, ...streams, ...updates }

globalThis.work = async (file, name, ...args) =>
  works[name](await contenders[`./${file}`](), ...args)
