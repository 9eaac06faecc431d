export const server = { requests: 0, answers: true }

export const userOf = (id) => ({ id, name: `User ${id}` })

/** One request for a list of the first `count` users. */
export function fetchUsers(count) {
  server.requests++
  return Promise.resolve(Array.from({ length: count }, (_, id) => userOf(id)))
}

/** Answers at once, so that all the time measured is the library's and the framework's. */
export function fetchUser(id, signal) {
  server.requests++
  signal?.throwIfAborted()
  return server.answers ? Promise.resolve(userOf(id)) : new Promise(() => {})
}
