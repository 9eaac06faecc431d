import { caught, namedError, type AttemptOptions } from './attempt.js'
import { crashed, type State } from './snapshot.js'

/** The failure of work that was ended from outside: an `AbortError`, passed through `catch`. */
export function aborted(message: string, options: AttemptOptions): State {
  try {
    return caught(namedError('AbortError', message), options).toLoading()
  } catch (error) {
    return crashed(error)
  }
}
