import { render } from '@testing-library/react'
import {
  CacheProvider,
  Match,
  useAction,
  useAsyncResult,
  useCache,
  useLoading,
  usePages,
  useResource,
  useResources,
  useStream,
} from '@upshot/react'
import { Component, useState } from 'react'

/** Shows `crashed` in place of children that throw. */
export class Boundary extends Component {
  state = { crashed: false }
  static getDerivedStateFromError = () => ({ crashed: true })
  render() {
    return this.state.crashed ? 'crashed' : this.props.children
  }
}

function Load({ plain, task, input, options, record }) {
  const useTask = plain ? useLoading : useAsyncResult
  const bound = input == null ? input : (context) => task(input, context)
  return record(input, ...useTask(bound, [input], { ...options }))
}

function Follow({ plain, input, options, record }) {
  const usePromise = plain ? useLoading : useAsyncResult
  return record(input, ...usePromise(input, { ...options }))
}

function Read({ resource, input, options, record }) {
  return record(input, ...useResource(input == null ? input : resource(input), { ...options }))
}

function Stream({ task, input, options, record }) {
  const bound = input == null ? input : (context) => task(input, context)
  return record(input, ...useStream(bound, [input], { ...options }))
}

function Live({ resource, input, options, record }) {
  return record(input, ...useStream(input == null ? input : resource(input), { ...options }))
}

function Pages({ resource, input, options, record }) {
  return record(input, ...usePages(input == null ? input : resource(input), { ...options }))
}

function ReadSeveral({ input, options, record }) {
  return record(input, ...useResources(input, { ...options }))
}

function Act({ task, options, record }) {
  return record(undefined, ...useAction(task, { ...options }))
}

function FindCache({ found }) {
  found(useCache())
  return null
}

function Counter({ text }) {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>{`${text} #${count}`}</button>
}

function Branches({ value, by, names, ran }) {
  const branches = names.map((name) => [name, (got) => <Counter text={ran(name, got)} />])
  return <Match value={value} by={by} {...Object.fromEntries(branches)} />
}

const kinds = {
  load: Load,
  promise: Follow,
  resource: Read,
  stream: Stream,
  live: Live,
  pages: Pages,
  several: ReadSeveral,
  action: Act,
  cache: FindCache,
  match: Branches,
}

function Host({ cache, probes }) {
  const children = probes.map(({ id, kind, ...props }) => {
    const Probe = kinds[kind]
    return (
      <p key={id} data-probe={id}>
        <Probe {...props} />
      </p>
    )
  })
  return (
    <Boundary>
      {cache ? <CacheProvider cache={cache}>{children}</CacheProvider> : children}
    </Boundary>
  )
}

/** Renders probes with React. */
export const reactDriver = ({ strict }) => ({
  name: strict ? 'React in StrictMode' : 'React',
  rendersPerUpdate: strict ? 2 : 1,
  mount(props, onCaughtError) {
    const { container, rerender, unmount } = render(<Host {...props} />, {
      reactStrictMode: strict,
      onCaughtError,
    })
    return { container, unmount, update: (next) => rerender(<Host {...next} />) }
  },
})
