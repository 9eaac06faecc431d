<svelte:options runes={false} />

<script>
  import { asyncResultStore } from '@upshot/svelte'
  import { get } from './api.js'
  import Show from './Show.svelte'

  export let id

  const user = asyncResultStore(() => `profiles/${id}`, get)
</script>

<Show {user} />
