import { pagedResource } from '@upshot/core'
import { Probe } from '../drivers/index.js'
import { fakeApi } from './api.js'
import { changes, label } from './label.js'
import { track } from './time.js'

/** Rows from text: `a b2` is a row `a` and the second version of a row `b`. */
export const rows = (text) => (text.match(/\S+/g) ?? []).map((name) => ({ id: name[0], name }))

const names = (list) => list.map(({ name }) => name).join(' ')

/** The updater that puts a new version of a row in its place. */
export const renamed = (name) => (list) =>
  list.map((row) => (row.id === name[0] ? { ...row, name } : row))

let lists = 0

/** A paged resource over a `fakeApi`, whose calls also have their `cursor` and `client`. */
export function fakeList(options) {
  const api = fakeApi()
  const task = (input, context, client) => {
    const reply = api.task(input, context)
    Object.assign(api.last, { cursor: context.cursor, client })
    return reply
  }
  api.cursors = () => api.calls.map(({ cursor }) => cursor)
  /** Answers the last call with these rows. */
  api.page = (text, rest) => api.last.ok({ items: rows(text), ...rest })
  return [pagedResource(`list-${++lists}`, task, { key: (row) => row.id, ...options }), api]
}

const edgeText = ({ _state, val }) => (_state === 'Failed' ? label({ _state, val }) : _state)

/** A reader of a list. It shows as `End | Done(a b) | More`, between its two edges. */
class ListProbe extends Probe {
  #texts = []

  constructor(resource, input, options) {
    super({ kind: 'pages', resource, input, options })
    const { record } = this.props
    this.props.record = (input, state, controls) => {
      record(input, state, controls)
      const { earlier, more, meta, refreshing } = controls
      const list = state.map((value) => (Array.isArray(value) ? names(value) : value))
      const text = [edgeText(earlier), label(list, refreshing), edgeText(more)].join(' | ')
      this.meta = meta
      this.#texts.push(text)
      return text
    }
  }

  get history() {
    return changes(this.#texts)
  }

  forget() {
    this.#texts.splice(0, this.#texts.length - 1)
  }

  loadMore = () => track(this.controls.loadMore)
  loadEarlier = () => track(this.controls.loadEarlier)
  restart = () => track(this.controls.restart)
}

/** Mounts a reader of a list. */
export async function readList(ui, ...args) {
  const view = new ListProbe(...args)
  await ui.tree(view)
  return view
}

/** A new list, and a reader of its input 1 that has loaded these pages. Page n has the cursor n. */
export async function loadedList(ui, pages, options, readerOptions) {
  const [list, api] = fakeList(options)
  const view = await readList(ui, list, 1, readerOptions)
  for (const [index, text] of pages.entries()) {
    if (index) await view.loadMore()
    await api.page(text, { next: index + 2 })
  }
  view.forget()
  return { list, api, view }
}
