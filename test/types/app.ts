// The app that the type tests pretend to be part of. Nothing here runs.
import { resource, type Result, type TaskContext } from '@upshot/core'

export interface User {
  id: number
  name: string
}

export interface NotFound {
  _state: 'NotFound'
}

export interface Offline {
  _state: 'Offline'
}

export interface Rename {
  id: number
  name: string
}

export declare const ada: User
export declare const id: number
export declare const maybeId: number | undefined

export declare const api: {
  user(id: number, signal?: AbortSignal): Promise<Result<NotFound, User>>
  users(): Promise<Result<never, User[]>>
  rename(change: Rename, signal?: AbortSignal): Promise<Result<'taken', User>>
  motto(signal?: AbortSignal): Promise<string>
}

export declare function offline(cause: unknown): Offline
export declare function loadUser(context: TaskContext): Promise<Result<NotFound, User>>

export const user = resource('user', (id: number, { signal }) => api.user(id, signal))
export const users = resource('users', () => api.users())
