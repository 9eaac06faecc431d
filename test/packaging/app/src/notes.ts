import { createCache, Ok } from '@upshot/core'
import { createOutbox, durable } from '@upshot/offline'

/** Sends a text through an outbox, to the element. */
export function relay(text: string, element: HTMLElement) {
  const show = durable('show', (input: string) => Ok((element.textContent = input)))
  return createOutbox(createCache(), { owner: 'ada', writes: [show] }).send(show(text))
}
