// A page whose query fails until `app.isUp`, inside an error boundary.
import { Err, Ok, resource } from '@upshot/core'
import { useSuspenseResource } from '@upshot/react'
import { createElement as h, Suspense } from 'react'
import { createRoot } from 'react-dom/client'
import { ErrorBoundary } from 'react-error-boundary'

const app = (globalThis.app = { requests: 0, isUp: false, show })

const greeting = resource('greeting', async () => {
  app.requests++
  return app.isUp ? Ok('Hello') : Err('down')
})

function SlowRow() {
  for (const end = performance.now() + 5; performance.now() < end;);
  return null
}

const Title = ({ result }) => h('h1', null, result.unwrap())

/** The failure is thrown only after the slow rows, which React renders in slices. */
function Page({ slowRows }) {
  const [result] = useSuspenseResource(greeting())
  const rows = Array.from({ length: slowRows }, (_, key) => h(SlowRow, { key }))
  return [rows, h(Title, { key: 'title', result })]
}

const TryAgain = ({ resetErrorBoundary }) => h('button', { onClick: resetErrorBoundary }, 'Again')

function show(slowRows) {
  const page = h(Suspense, { fallback: 'Loading' }, h(Page, { slowRows }))
  const root = createRoot(document.body.appendChild(document.createElement('div')))
  root.render(h(ErrorBoundary, { FallbackComponent: TryAgain }, page))
}
