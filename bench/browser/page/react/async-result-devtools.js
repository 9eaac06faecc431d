import { mountDevtools } from '@upshot/devtools'

mountDevtools()

export { show } from './async-result.jsx'
