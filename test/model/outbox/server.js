import { Err, Ok } from '@upshot/core'

/** A server that numbers the rows that it is asked to create, and knows a repeat by its id. */
export class Server {
  /** The writes that it has carried out, in order, each with the id that it came with. */
  applied = []
  #story
  #mayRefuse

  constructor(story, mayRefuse) {
    this.#story = story
    this.#mayRefuse = mayRefuse
  }

  take({ text, parent }, id) {
    const write = this.#story.writes.get(text)
    // A full disk has no room to note that a write was discarded, so its id may come as it is.
    const isExcused = this.#story.mayFillUp && write.parent?.isDiscarded
    if (write.parent && parent !== write.parent.number && !isExcused) {
      this.#story.broken('A write was sent without the server’s id', `${text} with ${parent}`)
    }
    if (this.applied.some((applied) => applied.id === id)) return Ok({ id: write.number })
    if (this.#mayRefuse()) {
      write.wasRefused = true
      return Err('refused')
    }
    write.isApplied = true
    write.number = this.applied.push({ write, id })
    return Ok({ id: write.number })
  }

  /** Each row has the id of its write as its `key`, so that a patch can find it after a lost reply. */
  rowsOf(owner) {
    return this.applied
      .filter(({ write }) => write.owner === owner)
      .map(({ write, id }) => ({ id: write.number, key: id, text: write.text }))
  }
}
