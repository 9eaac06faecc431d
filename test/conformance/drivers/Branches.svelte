<script>
  import { Match } from '@upshot/svelte'
  import Counter from './Counter.svelte'

  const { value, by, names, ran } = $props()

  const named = (snippets) => Object.fromEntries(names.map((name, i) => [name, snippets[i]]))
</script>

{#snippet first(got)}<Counter text={ran(names[0], got)} />{/snippet}
{#snippet second(got)}<Counter text={ran(names[1], got)} />{/snippet}
{#snippet third(got)}<Counter text={ran(names[2], got)} />{/snippet}
{#snippet fourth(got)}<Counter text={ran(names[3], got)} />{/snippet}

<Match {value} {by} {...named([first, second, third, fourth])} />
