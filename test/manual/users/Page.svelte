<script>
  import { setCache } from '@upshot/svelte'
  import { untrack } from 'svelte'
  import Mail from './Mail.svelte'

  const { cache, Gate, mail } = $props()
  setCache(untrack(() => cache))
</script>

<Gate><Mail {mail} /></Gate>
