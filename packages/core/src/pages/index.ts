export { pagedResource } from './paged-resource.js'
export type {
  Edge,
  Page,
  PageContext,
  PageControls,
  PagedOptions,
  PagedQuery,
  PagedResource,
  PagesNeedClient,
} from './types.js'
