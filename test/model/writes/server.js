import { Err, Ok } from '@upshot/core'
import { IDS } from './schedule.js'

const newPost = (id) => ({ id, title: 'first', likes: 0 })

export const isLive = ({ signal, isAnswered }) => !signal.aborted && !isAnswered

/** A blog whose requests a schedule answers, in any order. */
export class Server {
  posts = new Map(IDS.map((id) => [id, newPost(id)]))
  /** Every value of the group has it. Only a `publish` changes it. */
  edition = 0
  reads = []
  writes = []

  /** `marks` is where optimistic patches leave their trace. The server never sends one. */
  valueAt(address) {
    const row = (post) => ({ ...post, marks: [] })
    if (address === 'other') return { rows: [] }
    const rows =
      address === 'list'
        ? [...this.posts.values()].map(row)
        : [{ ...row(this.posts.get(address)), body: 'text' }]
    return { rows, edition: this.edition }
  }

  read(address, signal) {
    const early = this.valueAt(address)
    return new Promise((resolve) => this.reads.push({ address, signal, early, resolve }))
  }

  /** A late reply has the data as it is now, and any other as it was when the request came. */
  reply(request, { succeeds, isLate }) {
    request.isAnswered = true
    const value = isLate ? this.valueAt(request.address) : request.early
    request.resolve(succeeds ? Ok(value) : Err('down'))
  }

  write(call, signal, era) {
    return new Promise((resolve) => this.writes.push({ call, signal, era, resolve }))
  }

  /** A write takes effect before its answer, which may still be a failure. */
  apply(request) {
    const { call } = request
    if (request.isApplied) return
    request.isApplied = true
    if (call.type === 'rename') this.posts.get(call.id).title = call.mark
    if (call.type === 'insert') this.posts.set(call.mark, newPost(call.mark))
    if (call.type === 'publish') call.edition = ++this.edition
  }

  answer(request, { succeeds }) {
    if (succeeds) this.apply(request)
    request.isAnswered = true
    request.resolve(succeeds ? Ok() : Err('refused'))
  }
}
