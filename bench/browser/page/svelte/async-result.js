import Row from './AsyncResult.svelte'
import { render } from './shared.js'

export const show = (target, groups) => render(target, groups, Row)
