import { Err, Ok } from '@upshot/core'

// Each route is bundled with its own copy of this module.
const shared = globalThis as { titles?: Map<string, string> }
const titles = (shared.titles ??= new Map([
  ['1', 'Milk'],
  ['2', '</script><b>Eggs'],
  ['3', 'Tea'],
]))

export async function findNote(id: string) {
  const title = titles.get(id)
  return title ? Ok({ id, title }) : Err({ _state: 'NotFound', id })
}

export async function renameNote(id: string, title: string) {
  if (title === 'crash') throw new Error('The disk is full')
  if (title.length > 10) return Err({ _state: 'TooLong', limit: 10 })
  titles.set(id, title.toUpperCase())
  return findNote(id)
}
