<script lang="ts">
  import Forms from '$lib/Forms.svelte'
  import Note from '$lib/Note.svelte'
  import { profile } from '$lib/profile.svelte'

  const { params } = $props()
</script>

<Note id="title" of={params.id} />
<p id="module">{profile.current.unwrapOr('Loading')}</p>
<Forms id={params.id} />
