export { isTransient, type HttpError } from './error.js'
export { fetchJson, type FetchJsonOptions } from './fetch-json.js'
