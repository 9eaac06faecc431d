<script lang="ts">
  import { enhance } from '$app/forms'
  import { invalidateAll } from '$app/navigation'
  import { patch } from '@upshot/core'
  import { enhanced, getCache } from '@upshot/svelte'
  import { fromAction } from 'svelte/attachments'
  import { note } from './resources'

  const { id }: { id: string } = $props()
  const cache = getCache()
  let reloads = $state(0)

  const rename = enhanced({
    optimistic: (form) => [patch(note(id), () => String(form.get('title')))],
  })
</script>

<form method="POST" action="?/rename" {@attach fromAction(enhance, () => rename)}>
  <input type="hidden" name="id" value={id} />
  <input id="new-title" name="title" />
</form>
<form method="POST" action="?/logIn" {@attach (form) => enhance(form).destroy}>
  <button id="log-in">Log in as Bob</button>
</form>
<button id="rerun" onclick={() => invalidateAll().then(() => reloads++)}>{reloads}</button>
<button id="refresh" onclick={() => Promise.all([cache.invalidateAll(), invalidateAll()])}>
  Refresh
</button>
