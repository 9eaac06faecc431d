import { match, union, type InferUnion, type Unexpected } from '@upshot/core'

/** Every way in which a request is expected to fail. */
export const ApiError = union<{
  Invalid: { fields: Record<string, string> }
  Malformed: { reason: string }
  TooLarge: { limit: number }
  WrongLogin: void
  NotLoggedIn: void
  NotFound: { what: string }
  NotDraft: void
  AlreadyRemoved: void
  IdTaken: void
  Unavailable: void
  Offline: void
}>()
export type ApiError = InferUnion<typeof ApiError>['any']

/** What a hook or store can report: an expected error, or something that was thrown. */
export type Failure = ApiError | Unexpected

/** A sentence for the reader. A new kind of error does not compile until it has one. */
export const explain = (failure: Failure): string =>
  match(failure).case({
    Invalid: ({ fields }) => Object.values(fields).join(' '),
    Malformed: ({ reason }) => reason,
    TooLarge: ({ limit }) => `The request is larger than the limit of ${limit / 1000} kB.`,
    WrongLogin: () => 'That user name and password do not match.',
    NotLoggedIn: () => 'Only authors can do that. Log in, in another tab if you have unsaved text.',
    NotFound: ({ what }) => `There is no such ${what}.`,
    NotDraft: () => 'This article has been published, so it can no longer be changed.',
    AlreadyRemoved: () => 'This comment has already been removed.',
    IdTaken: () => 'Another comment already has this id.',
    Unavailable: () => 'The server could not answer just now.',
    Offline: () => 'The server cannot be reached. Are you offline?',
    Unexpected: ({ message }) => message,
  })

/** Whether the same request might succeed a moment later. */
export const mayPass = ({ _state }: Failure) =>
  _state === 'Unavailable' || _state === 'Offline' || _state === 'Unexpected'
