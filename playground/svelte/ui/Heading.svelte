<!-- @component The heading of a page, which is also the title of its tab. -->
<script lang="ts">
  const { text }: { text: string } = $props()
</script>

<svelte:head><title>{text} · Slow News</title></svelte:head>
<h1 dir="auto">{text}</h1>
