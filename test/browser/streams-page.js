// The page of streams.test.js. It is bundled with the built packages.
import { liveResource, Ok, streamOf } from '@upshot/core'
import { fetchEvents } from '@upshot/core/http'
import { useResource, useResources, useStream, useSuspenseResource } from '@upshot/react'
import { createElement as h, startTransition, Suspense, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

function mount(...children) {
  const root = createRoot(document.body.appendChild(document.createElement('div')))
  root.render(h(Suspense, null, ...children))
  return root
}

let ticksSent = 0
const ticks = () =>
  streamOf((push) => {
    const timer = setInterval(() => push(Ok(++ticksSent)), 40)
    return () => clearInterval(timer)
  })
const clock = liveResource('clock', ticks)

const readers = {
  'a private stream': function useTick() {
    return useStream(ticks, [])[0].val
  },
  useStream: function useTick() {
    return useStream(clock())[0].val
  },
  useResource: function useTick() {
    return useResource(clock())[0].val
  },
  useResources: function useTick() {
    return useResources([clock()])[0][0].val
  },
  useSuspenseResource: function useTick() {
    return useSuspenseResource(clock())[0].val
  },
}

/** Runs a transition that needs 100 ms beside a reader that gets a chunk every 40 ms. */
async function transitionBeside(reader) {
  const useTick = readers[reader]
  let [onTick, onCommit, showRows] = []
  const ticked = (least) => new Promise((resolve) => (onTick = (tick) => tick > least && resolve()))
  let starts = 0

  function Ticker() {
    const tick = useTick()
    useEffect(() => void onTick(tick))
    return tick
  }
  function Row({ index }) {
    if (index === 0) starts++
    for (const end = performance.now() + 2; performance.now() < end;);
    return null
  }
  function Rows() {
    const [count, setCount] = useState(0)
    useEffect(() => {
      showRows = () => setCount(50)
      if (count) onCommit()
    })
    return Array.from({ length: count }, (_, index) => h(Row, { index, key: index }))
  }

  const root = mount(h(Ticker), h(Rows))
  await ticked(ticksSent + 2)
  const start = performance.now()
  await new Promise((resolve) => {
    onCommit = resolve
    startTransition(showRows)
  })
  const ms = performance.now() - start
  await ticked(ticksSent)
  root.unmount()
  return { starts, ms }
}

/** The events of a reconnecting stream, as `[data, id]`, once it has ended. */
const readWithUpshot = (url) =>
  new Promise((resolve) => {
    function Feed() {
      const [state, { phase }] = useStream(() => fetchEvents(url, { until: 'never' }), [], {
        from: [],
        fold: (events, { data, id = '' }) => [...events, [data, id]],
        reconnect: { times: 5, delay: () => 0 },
      })
      useEffect(() => {
        if (phase._state === 'Ended') resolve(state.val)
      })
      return null
    }
    mount(h(Feed))
  })

const readWithEventSource = (url) =>
  new Promise((resolve) => {
    const [source, events] = [new EventSource(url), []]
    source.onmessage = ({ data, lastEventId }) => events.push([data, lastEventId])
    source.onerror = () => source.readyState === EventSource.CLOSED && resolve(events)
  })

/** Opens an event stream, and leaves it open after its first event. */
async function firstEvent(url) {
  const start = performance.now()
  globalThis.stream = fetchEvents(url)
  const { value } = await globalThis.stream.next()
  return { data: value.unwrap().data, ms: performance.now() - start }
}

globalThis.app = { transitionBeside, readWithUpshot, readWithEventSource, firstEvent }
