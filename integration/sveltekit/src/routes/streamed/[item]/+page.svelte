<script lang="ts">
  import { resolve } from '$app/paths'
  import { asyncResultStore } from '@upshot/svelte'

  const { data } = $props()
  const price = asyncResultStore(
    () => data.result,
    (result) => result,
  )
  const mistaken = asyncResultStore(() => data.result)
</script>

<p id="price">{$price}</p>
<p id="mistaken">{$mistaken}</p>
<a id="next" href={resolve('/streamed/cake')}>Cake</a>
