import { TRPCError } from '@trpc/server'
import { getHTTPStatusCodeFromError } from '@trpc/server/http'
import { TRPC_ERROR_CODES_BY_KEY } from '@trpc/server/rpc'
import { expect, test } from 'vitest'
import { isTransient } from './index.js'

test.each(Object.keys(TRPC_ERROR_CODES_BY_KEY))('judges %s as it does its status', (code) => {
  const status = getHTTPStatusCodeFromError(new TRPCError({ code }))
  expect(isTransient({ _state: code })).toBe(isTransient({ _state: 'Status', status }))
})

test('takes a Network error with no further fields as transient', () => {
  expect(isTransient({ _state: 'Network', message: 'Failed to fetch' })).toBe(true)
})

test('does not guess from a status or a code in the error of another client', () => {
  expect(isTransient({ _state: 'Declined', status: 503 })).toBe(false)
  expect(isTransient({ code: 'SERVICE_UNAVAILABLE', response: { status: 503 } })).toBe(false)
  expect(isTransient('TIMEOUT')).toBe(false)
})
