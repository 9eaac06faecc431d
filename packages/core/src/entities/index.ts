export { entity, type Entity } from './entity.js'
