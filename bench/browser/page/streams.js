// A contender exports `Total`, which shows the sum of the stream that `open` gives, and perhaps
// `Latest`, which shows its last chunk; and `wrap`, which puts a bare chunk in the form it takes.
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

function mount(Component, open) {
  const target = Object.assign(document.createElement('div'), { hidden: true })
  document.body.append(target)
  const root = createRoot(target)
  root.render(createElement(Component, { open }))
  return {
    shows: (value) =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (target.textContent !== String(value)) return
          observer.disconnect()
          resolve(target.textContent)
        })
        observer.observe(target, { subtree: true, childList: true, characterData: true })
      }),
    unmount() {
      root.unmount()
      target.remove()
    },
  }
}

/** Milliseconds from mounting until the sum of `count` chunks is in the document. */
export async function fold({ Total, wrap }, count) {
  async function* numbers() {
    for (let number = 1; number <= count; number++) yield wrap(number)
  }
  const start = performance.now()
  const { shows, unmount } = mount(Total, numbers)
  const answer = await shows((count * (count + 1)) / 2)
  const value = performance.now() - start
  unmount()
  return { value, answer }
}

let feed

/** Sends `count` more chunks down one stream that stays open, and waits until the last shows. */
export async function send({ Latest, wrap }, count) {
  async function* ticks() {
    for (let id = 1; ; id++) {
      if (id > feed.sent) await new Promise((resolve) => (feed.wake = resolve))
      yield wrap({ id, text: `Tick ${id}` })
    }
  }
  feed ??= { sent: 0, ...mount(Latest, ticks) }
  feed.sent += count
  feed.wake?.()
  await feed.shows(`Tick ${feed.sent}`)
}
