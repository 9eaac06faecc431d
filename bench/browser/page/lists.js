// A contender exports `Feed`, which loads page after page, and calls `onEnd` with all the rows.
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

const PAGE = 50

const rowOf = (id) => ({ id, title: `Post ${id}`, author: { name: `User ${id % 7}` } })

/** Milliseconds from mounting a list until its last page is in. Its last `inView` rows are drawn. */
export async function loadPages({ Feed }, pages, inView) {
  const replies = Array.from({ length: pages }, (_, page) => ({
    items: Array.from({ length: PAGE }, (_, index) => rowOf(page * PAGE + index)),
    next: page + 1 < pages ? page + 1 : null,
  }))
  let requests = 0
  const fetchPage = async (page = 0) => (requests++, replies[page])
  const show = (rows) =>
    rows.slice(-inView).map(({ id, title }) => createElement('p', { key: id }, title))

  const target = document.body.appendChild(document.createElement('div'))
  const root = createRoot(target)
  const start = performance.now()
  const rows = await new Promise((onEnd) => {
    root.render(createElement(Feed, { fetchPage, show, onEnd }))
  })
  const value = performance.now() - start
  const answer = { requests, ids: rows.map(({ id }) => id).join(), text: target.textContent }
  root.unmount()
  target.remove()
  return { value, answer }
}
