<script>
  const { text } = $props()
  let count = $state(0)
</script>

<button onclick={() => count++}>{text} #{count}</button>
