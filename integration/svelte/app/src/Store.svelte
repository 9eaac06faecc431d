<svelte:options runes={false} />

<script>
  import { resourceStore } from '@upshot/svelte'
  import { writable } from 'svelte/store'
  import { profile } from './api.js'
  import Show from './Show.svelte'

  export let id

  const query = writable()
  $: query.set(profile(id))
  const user = resourceStore(query)
</script>

<Show {user} />
