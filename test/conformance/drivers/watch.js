import { watch } from '@upshot/core'
import { reactDriver } from './react.jsx'

/** `watch` learns from its query that it reads a list, so it needs a paged one to begin with. */
const canWatch = ({ kind, resource, input }) =>
  kind === 'pages'
    ? input != null && resource(input).definition.kind.name === 'paged'
    : kind === 'resource' || kind === 'live'

const react = reactDriver({ strict: false })

/** Shows one probe's query with `watch`, in plain DOM. */
function watchProbe(cache, first, onError) {
  const element = document.body.appendChild(document.createElement('p'))
  element.dataset.probe = first.id
  let props = first
  const queryOf = ({ resource, input }) => (input == null ? input : resource(input))
  let watcher, drawn
  const controls = new Proxy(
    {},
    {
      get: (_, name) => watcher.get()[1][name],
      ownKeys: () => Object.keys(watcher.get()[1]),
      getOwnPropertyDescriptor: (_, name) =>
        Object.getOwnPropertyDescriptor(watcher.get()[1], name),
    },
  )

  /** Draws again if anything has changed but the time of the value, which no probe shows. */
  function render(change) {
    try {
      change?.()
      const [state, { updatedAt: _, ...shown }] = watcher.get()
      const now = [props, state, ...Object.values(shown)]
      if (now.every((part, index) => part === drawn?.[index])) return
      drawn = now
      element.textContent = props.record(props.input, state, controls)
    } catch (error) {
      onError(error)
    }
  }

  render(() => (watcher = watch(cache, queryOf(props), { ...props.options })))
  watcher?.subscribe(() => render())
  return {
    update(next) {
      props = next
      render(() => watcher.update(queryOf(props), { ...props.options }))
    },
    remove() {
      watcher?.close()
      element.remove()
    },
  }
}

const mounted = new Set()

export function cleanUpWatchers() {
  for (const unmount of mounted) unmount()
}

/** Reads queries with no framework. Probes of other kinds, such as actions, are left to React. */
export const watchDriver = {
  name: 'watch',
  rendersPerUpdate: 1,
  mount(first, onCaughtError) {
    const views = new Map()
    const isWatched = (probe, cache) => views.has(probe.id) || (cache && canWatch(probe))
    const others = ({ cache, probes }) => ({
      cache,
      probes: probes.filter((probe) => !isWatched(probe, cache)),
    })

    function show({ cache, probes }) {
      const wanted = probes.filter((probe) => isWatched(probe, cache))
      for (const [id, view] of views) {
        if (!wanted.some((probe) => probe.id === id) && views.delete(id)) view.remove()
      }
      for (const probe of wanted) {
        if (views.has(probe.id)) views.get(probe.id).update(probe)
        else views.set(probe.id, watchProbe(cache, probe, crash))
      }
    }

    /** As an error boundary would. */
    function crash(error) {
      onCaughtError(error)
      queueMicrotask(() => {
        removeAll()
        rest.container.append('crashed')
      })
    }

    function removeAll() {
      show({ probes: [] })
      mounted.delete(removeAll)
    }

    const rest = react.mount(others(first), onCaughtError)
    mounted.add(removeAll)
    show(first)
    return {
      container: rest.container,
      unmount() {
        removeAll()
        rest.unmount()
      },
      update(next) {
        rest.update(others(next))
        show(next)
      },
    }
  },
}
