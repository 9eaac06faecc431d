// Lists whose rows come and go between requests. A row's id is also its place in the order.
import { Err, Ok } from '@upshot/core'
import { INPUTS } from './schedule.js'

export const PAGE = 2
const FIRST_IDS = [100, 200, 300, 400, 500, 600, 700, 800]

export const isLive = ({ how, signal }) => !how && !signal.aborted

export class Server {
  requests = []
  writes = []
  /** The rows of each input. */
  rows = Object.fromEntries(
    INPUTS.map((input) => [input, FIRST_IDS.map((id) => ({ id, likes: [], isOriginal: true }))]),
  )
  #inserted = 0

  constructor(world) {
    this.world = world
  }

  insert(input, index) {
    const id = (index % (FIRST_IDS.length + 1)) * 100 + ++this.#inserted
    this.rows[input] = [...this.rows[input], { id, likes: [] }].sort((a, b) => a.id - b.id)
  }

  delete(input, index) {
    const rows = this.rows[input]
    rows.splice(index % rows.length, 1)
  }

  /** The page is made as the request begins, so it may be out of date by the time it is answered. */
  read(input, { cursor, signal }) {
    const { world } = this
    world.expect(!cursor || cursor.input === input, 'A cursor crossed inputs:', input, cursor)
    const page = this.page(input, cursor)
    world.log?.(`  request ${page.born} (${input}) begins at ${JSON.stringify(cursor)}`)
    signal.addEventListener('abort', () => world.log?.(`  request ${page.born} is aborted`))
    return new Promise((resolve) => {
      const request = { input, signal, born: page.born }
      request.answer = (how) => resolve((request.how = how) === 'Ok' ? Ok(page) : Err('down'))
      this.requests.push(request)
    })
  }

  like(like) {
    return new Promise((resolve) => {
      this.writes.push((how) => {
        like.how = how
        const row = this.rows[like.input].find(({ id }) => id === like.id)
        if (how === 'Ok' && row) row.likes = [...row.likes, like.at]
        like.isLost = !row
        resolve(how === 'Ok' ? Ok() : Err('refused'))
      })
    })
  }

  /** Each row is stamped with its input, and with the moment at which it was read. */
  page(input, cursor) {
    const born = this.world.tick()
    const { rows, ...links } =
      this.world.setup.paging === 'offset'
        ? byOffset(this.rows[input], cursor)
        : byKey(this.rows[input], cursor, this.world.setup.paging)
    const items = rows.map(({ id, likes }) => ({ id, likes, input, born }))
    const link = (to) => (to ? { ...to, input } : null)
    return { items, next: link(links.next), previous: link(links.previous), born }
  }
}

function byOffset(all, { offset } = { offset: 0 }) {
  const next = offset + PAGE < all.length && { offset: offset + PAGE }
  const previous = offset > 0 && { offset: offset - PAGE }
  return { rows: all.slice(offset, offset + PAGE), next, previous }
}

const OPENINGS = {
  forward: { after: 0 },
  backward: { before: Infinity },
  'both ways': { after: 350 },
  outward: { after: 350 },
}

/** Only `both ways` tells a page the way back to where it was reached from. */
function byKey(all, cursor, paging) {
  const { after, before } = cursor ?? OPENINGS[paging]
  const isForward = before === undefined
  const rows = isForward
    ? all.filter(({ id }) => id > after).slice(0, PAGE)
    : all.filter(({ id }) => id < before).slice(-PAGE)
  const first = isForward ? after + 0.5 : (rows[0]?.id ?? before)
  const last = isForward ? (rows.at(-1)?.id ?? after) : before - 0.5
  const bothWays = paging === 'both ways' || (paging === 'outward' && !cursor)
  return {
    rows,
    next: (isForward || bothWays) && all.some(({ id }) => id > last) && { after: last },
    previous: (!isForward || bothWays) && all.some(({ id }) => id < first) && { before: first },
  }
}
