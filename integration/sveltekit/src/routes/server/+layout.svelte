<script lang="ts">
  import { resolve } from '$app/paths'
  import Note from '$lib/Note.svelte'

  const { children } = $props()
</script>

<Note id="profile" of="profile" />
{@render children()}
<a id="to-milk" href={resolve('/server/milk')}>Milk</a>
<a id="to-eggs" href={resolve('/server/eggs')}>Eggs</a>
<a id="to-plain" href={resolve('/server/plain')}>A page with no load</a>
