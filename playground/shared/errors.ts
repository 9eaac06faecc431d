import { match, Result, union, type InferUnion, type Unexpected } from '@upshot/core'
import type { Words } from './domain'

/** Every way in which a request is expected to fail. */
export const ApiError = union<{
  Invalid: { fields: Record<string, string> }
  Malformed: { reason: string }
  TooLarge: { limit: number }
  WrongLogin: void
  NotLoggedIn: void
  WrongOwner: void
  NotFound: { what: string }
  NotDraft: void
  Conflict: { theirs: Words }
  AlreadyRemoved: void
  IdTaken: void
  Unavailable: void
  Unreachable: void
  Offline: void
}>()
export type ApiError = InferUnion<typeof ApiError>['any']

/** What a hook or store can report: an expected error, or something that was thrown. */
export type Failure = ApiError | Unexpected

// A new kind of error does not compile until it has a sentence.
const sentenceFor = (failure: Failure): string =>
  match(failure).case({
    Invalid: ({ fields }) => Object.values(fields).join(' '),
    Malformed: ({ reason }) => reason,
    TooLarge: ({ limit }) => `The request is larger than the limit of ${limit / 1000} kB.`,
    WrongLogin: () => 'That user name and password do not match.',
    NotLoggedIn: () => 'Only authors can do that. Please log in.',
    WrongOwner: () => 'This was written under another log-in than the present one.',
    NotFound: ({ what }) => `There is no such ${what}.`,
    NotDraft: () => 'This article has been published, so it can no longer be changed.',
    Conflict: () => 'Another text was saved after you began to edit this draft.',
    AlreadyRemoved: () => 'This comment has already been removed.',
    IdTaken: () => 'Another comment already has this id.',
    Unavailable: () => 'The server could not answer just now.',
    Unreachable: () => 'The connection to the server failed.',
    Offline: () => 'The server cannot be reached while you are offline.',
    Unexpected: ({ message }) => message,
  })

/** A sentence for the reader. An error that another version of the app has stored may be unknown. */
export const explain = (failure: Failure) =>
  Result.from(() => sentenceFor(failure)).unwrapOr('This page does not know that error.')

/** Whether the same request might succeed a moment later. */
export const mayPass = ({ _state }: Failure) =>
  ['Unavailable', 'Unreachable', 'Offline', 'Unexpected'].includes(_state)

/** For a message about a failed write. If only its reply was lost, the server has made the change. */
export const wasNot = (failure: Failure) =>
  mayPass(failure) || failure._state === 'Malformed' ? 'may not have been' : 'was not'
