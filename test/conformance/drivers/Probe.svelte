<script>
  import {
    actionStore,
    asyncResultStore,
    loadingStore,
    liveStore,
    pagesStore,
    resourcesStore,
    resourceStore,
    streamStore,
  } from '@upshot/svelte'
  import { untrack } from 'svelte'

  const { kind, plain, task, resource, input, options, read, record } = $props()

  const latestTask = (...args) => task(...args)
  const taskStore = () => (plain ? loadingStore : asyncResultStore)

  // A store is made once, so options that change are written as getters.
  const latest = {}
  for (const name in untrack(() => options)) {
    Object.defineProperty(latest, name, { enumerable: true, get: () => options[name] })
  }

  const makers = {
    load: () => taskStore()(() => input, latestTask, latest),
    promise: () => taskStore()(input, latest),
    resource: () => resourceStore(() => (input == null ? input : resource(input)), latest),
    stream: () => streamStore(() => input, latestTask, latest),
    live: () => liveStore(() => (input == null ? input : resource(input)), latest),
    pages: () => pagesStore(() => (input == null ? input : resource(input)), latest),
    several: () => resourcesStore(() => input, latest),
    action: () => actionStore(typeof task === 'function' ? latestTask : task, latest),
  }
  const store = untrack(() => makers[kind]())
</script>

{#if read === '$store'}{record(input, $store, store)}{:else}{record(
    input,
    store.current,
    store,
  )}{/if}
