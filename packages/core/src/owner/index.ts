export { followOwner } from './follow-owner.js'
export { owner, type OwnerStatus } from './status.js'
