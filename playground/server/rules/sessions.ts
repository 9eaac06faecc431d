import { randomBytes } from 'node:crypto'
import { Err, Ok } from '@upshot/core'
import { ApiError } from '../../shared/errors'
import type { LoginForm } from '../../shared/forms'
import { passwordMatches } from '../passwords'
import { accountOf, addSession } from '../store/authors'
import type { Db } from '../store/sql'

const week = 7 * 86_400_000

export async function logIn(db: Db, { handle, password }: LoginForm) {
  // Phones capitalize a name and put a space after it, and some keyboards type it full-width.
  const account = await accountOf(db, handle.normalize('NFKC').trim().toLowerCase())
  return account.okOr(ApiError.WrongLogin()).flatMapAsync(async ({ author, passwordHash }) => {
    if (!(await passwordMatches(password, passwordHash))) return Err(ApiError.WrongLogin())
    const [token, expires] = [randomBytes(32).toString('base64url'), new Date(Date.now() + week)]
    await addSession(db, token, author, expires)
    return Ok({ author, token, expires })
  })
}
