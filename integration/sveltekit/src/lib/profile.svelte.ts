import { resourceStore } from '@upshot/svelte'
import { note } from './resources'

export const profile = resourceStore(() => note('profile'))
