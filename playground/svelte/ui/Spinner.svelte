<script lang="ts">
  const { label = 'Loading…' }: { label?: string } = $props()
</script>

<p class="spinner" role="status">{label}</p>
