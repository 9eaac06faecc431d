import { Err, Ok, isObject, resource } from '@upshot/core'
import { fetchJson } from '@upshot/core/http'

export async function nameOf(id: string, signal: AbortSignal) {
  if (id !== 'ada') return Err('unknown')
  const reply = await fetchJson(`/${id}.json`, { signal })
  return reply
    .mapErr((error) => error._state)
    .flatMap((user) => (isObject(user) ? Ok(String(user.name)) : Err('malformed')))
}

let loads = 0

/** Counts its own loads, so two copies of the cache would show two numbers. */
export const counter = resource('counter', async () => Ok(++loads), { freshFor: Infinity })
