import { mountDevtools } from '@upshot/devtools'

mountDevtools()

export { show } from './resource.jsx'
