import { resource } from '@upshot/core'
import { mayPass } from '../shared/errors'
import { api } from './api'

export const report = resource(
  'report',
  (ticket: string, { signal }) => api.report(ticket, signal),
  {
    // Each try is aborted after two seconds.
    timeout: 2000,
    // The wait between tries doubles, with jitter. An error that
    // would only come again, such as NotFound, is not retried.
    retry: { times: 4, when: mayPass },
  },
)
