<!-- The server renders this page, though its `load` asks for nothing. -->
<script lang="ts">
  import { resolve } from '$app/paths'
  import Forms from '$lib/Forms.svelte'
  import { note } from '$lib/resources'
  import { awaitResource } from '@upshot/svelte'

  const { params, data } = $props()
  const fetch = $derived(data.fetch)
  const profile = $derived(await awaitResource(note('profile').using(fetch)))
  const title = $derived(await awaitResource(note(params.id).using(fetch)))
</script>

<p id="profile">{profile}</p>
<p id="title">{title}</p>
<p id="again">{await awaitResource(note(params.id).using(fetch))}</p>
<Forms id={params.id} />
<a id="to-eggs" href={resolve('/awaited/eggs')}>Eggs</a>
