export { fromOpenApi, type FromOpenApiOptions } from './from-open-api.js'
export { paged } from './paged.js'
export type { OpenApiError, OpenApiStatus } from './error.js'
export type { OpenApi, OpenApiAction, OpenApiResource } from './types.js'
