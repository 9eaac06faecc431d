import * as http from '@upshot/core/http'

export const get = (url: string, options: http.FetchJsonOptions) => http.fetchJson(url, options)
export const events = (options: http.FetchEventsOptions) => http.fetchEvents('/feed', options)
export const lines = http.fetchLines('/lines')
export const data = (event: http.ServerEvent) => ({ ...event })
export const lasting = (error: http.HttpError) => !http.isTransient(error) && error
export const status = (error: http.HttpError) => error._state === 'Status' && error
export const others = (error: http.HttpError) => error._state !== 'Status' && error
