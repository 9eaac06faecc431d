// Unread entries that wait equally long stand in one line, and go in the order they came. They share
// a timer, since a browser's timer weighs more than an entry. The line is a linked ring: in a large
// Map, deleting and adding one key again and again gets slower each time.
import { after, type Stop } from '../engine/timers.js'
import { batch } from '../engine/notify.js'
import type { Entry } from './entry.js'

/** An entry's place in a line, with the time it goes; or the head of the line, which closes it. */
export interface Place {
  previous: Place
  next: Place
  entry?: Entry
  time?: number
  close?: () => void
}

/** The heads of a cache's lines, by how long their entries wait. */
export type Lines = Map<number, Place>

export function joinLine(lines: Lines, wait: number, entry: Entry): Place {
  const head = lines.get(wait) ?? openLine(lines, wait)
  const place = { previous: head.previous, next: head, entry, time: Date.now() + wait }
  place.previous.next = head.previous = place
  return place
}

export function leaveLine(place: Place | undefined): undefined {
  if (!place) return
  const { previous, next } = place
  previous.next = next
  next.previous = previous
  // Only the head is left.
  if (previous === next) next.close!()
}

function openLine(lines: Lines, wait: number): Place {
  const head = {} as Place
  const sweep = () =>
    batch(() => {
      while (head.next !== head) {
        const left = head.next.time! - Date.now()
        if (left > 0) return (cancel = after(left, sweep))
        head.next.entry!.evict()
      }
    })
  let cancel: Stop = after(wait, sweep)
  head.previous = head.next = head
  head.close = () => {
    cancel()
    lines.delete(wait)
  }
  lines.set(wait, head)
  return head
}
