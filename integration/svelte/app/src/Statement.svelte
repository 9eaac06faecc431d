<svelte:options runes={false} />

<script>
  import { asyncResultStore } from '@upshot/svelte'
  import { get } from './api.js'
  import Show from './Show.svelte'

  export let id

  $: user = asyncResultStore((context) => get(`profiles/${id}`, context))
</script>

<Show {user} />
