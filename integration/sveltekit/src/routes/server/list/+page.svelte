<script lang="ts">
  import Forms from '$lib/Forms.svelte'
  import { rows } from '$lib/resources'
  import { pagesStore } from '@upshot/svelte'

  const list = pagesStore(() => rows())
  const texts = $derived(list.current.unwrapOr([]).map(({ text }) => text))
</script>

<p id="rows">{texts.join(', ')}</p>
<button id="more" onclick={() => list.loadMore()}>More</button>
<Forms id="row-1" />
