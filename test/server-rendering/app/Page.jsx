import {
  CacheProvider,
  Match,
  useAction,
  useAsyncResult,
  useResource,
  useSuspenseResource,
} from '@upshot/react'
import { Suspense } from 'react'

function State({ id, value }) {
  return (
    <span id={id}>
      <Match
        value={value}
        Idle="idle"
        Pending={<i>loading</i>}
        Failed={({ val }) => <s>sorry: {String(val)}</s>}
        Done={({ val }) => <b>hello {val}</b>}
      />
    </span>
  )
}

function Shared({ id, user, options }) {
  const [state, { reload }] = useResource(user(1), options)
  return (
    <button onClick={reload}>
      <State id={id} value={state} />
    </button>
  )
}

function Own({ task, options, initial }) {
  const [state] = useAsyncResult((run) => task('own', run), [task], { ...options, initial })
  return <State id="own" value={state} />
}

function Write({ task }) {
  return <State id="write" value={useAction(task)[0]} />
}

function Suspended({ id, user }) {
  const [result] = useSuspenseResource(user(id))
  return <State id={`user-${id}`} value={result.toLoading()} />
}

/** The same page as Page.svelte, and a Suspense boundary for each id in `suspended`. */
export function Page({ cache, user, task, options, initial, suspended = [], late }) {
  const shared = <Shared id="shared" user={user} options={options} />
  const content = (
    <div>
      {(suspended.length === 0 || late) && shared}
      <Own task={task} options={options} initial={initial} />
      <Write task={task} />
      {suspended.map((id) => (
        <Suspense key={id} fallback={<span id={`user-${id}`}>fallback</span>}>
          <Suspended id={id} user={user} />
          {late && <Shared id="late" user={user} />}
        </Suspense>
      ))}
    </div>
  )
  return cache ? <CacheProvider cache={cache}>{content}</CacheProvider> : content
}
