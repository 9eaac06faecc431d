export { transport } from '@upshot/core'
