import './globals'
import {
  AsyncResult,
  createCache,
  Err,
  liveResource,
  Ok,
  pendingResult,
  streamOf,
} from '@upshot/core'
import { fetchEvents } from '@upshot/core/http'

const body = Uint8Array.from('data: a\n\ndata: b\n\n', (letter) => letter.charCodeAt(0))
const fetch = async () => ({ ok: true, status: 200, arrayBuffer: async () => body.buffer })

const once = () => streamOf((push, end) => void (push(Ok(1)), end()))

async function* wrapped() {
  yield* once()
}

async function collect(stream) {
  const chunks = []
  for await (const chunk of stream) chunks.push(chunk)
  return chunks
}

const first = (task) => createCache().load(liveResource(task.name, task, { keepFor: 0 })())

async function main() {
  return {
    hasSymbol: 'asyncIterator' in Symbol,
    events: (await collect(fetchEvents('/', { fetch }))).map(({ val }) => val.data),
    listener: String(await collect(once())),
    live: String(await first(once)),
    generator: String(await first(wrapped)),
    iter: await collect(pendingResult(Ok(1)).iter()),
    gen: String(
      await AsyncResult.gen(async function* (take) {
        return Ok(1 + (yield* take(Promise.resolve(Ok(1)))))
      }),
    ),
    genErr: String(
      await AsyncResult.gen(async function* (take) {
        return Ok(yield* take(Err('no')))
      }),
    ),
  }
}

main()
  .then(JSON.stringify, (error) => error.stack)
  .then(globalThis.print)
