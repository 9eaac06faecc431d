import { createTRPCClient, httpLink } from '@trpc/client'
import { match, type Unexpected } from '@upshot/core'
import { fromTrpc, type TrpcError } from '@upshot/trpc'
import { breakableFetch } from '../network/fetch'
import type { router } from './parcel-router'

const link = httpLink({
  url: '/api/demo/trpc',
  fetch: (url, init) => breakableFetch(`${url}`, init as RequestInit),
})
const api = fromTrpc(createTRPCClient<typeof router>({ links: [link] }))

export const track = api.parcel.track.resource.with({
  refreshOnReconnect: true,
})

// A router is a group of the queries under it.
export const nudge = api.parcel.nudge.action.with({
  concurrency: 'single',
  invalidates: [api.parcel],
})

const down = 'The server could not answer just now.'
const refused = 'The server did not accept the request.'

// Take a line out, and this does not compile. An app that wants
// fewer lines writes _otherwise.
export const explain = (error: TrpcError | Unexpected) =>
  match(error).with({
    NOT_FOUND: 'No parcel has this code.',
    FORBIDDEN: 'The sender keeps this parcel secret.',
    BAD_REQUEST: 'A code looks like AB-123.',
    TOO_MANY_REQUESTS: 'One nudge in five seconds is enough.',
    Network: 'No answer came from the server.',
    Unexpected: 'Something went wrong in this page.',

    INTERNAL_SERVER_ERROR: down,
    BAD_GATEWAY: down,
    SERVICE_UNAVAILABLE: down,
    GATEWAY_TIMEOUT: down,
    TIMEOUT: down,

    UNAUTHORIZED: refused,
    PAYMENT_REQUIRED: refused,
    CONFLICT: refused,
    PARSE_ERROR: refused,
    NOT_IMPLEMENTED: refused,
    METHOD_NOT_SUPPORTED: refused,
    PRECONDITION_FAILED: refused,
    PRECONDITION_REQUIRED: refused,
    PAYLOAD_TOO_LARGE: refused,
    UNSUPPORTED_MEDIA_TYPE: refused,
    UNPROCESSABLE_CONTENT: refused,
    CLIENT_CLOSED_REQUEST: refused,
  })
