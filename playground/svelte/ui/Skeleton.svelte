<!-- @component Holds the place of `rows` blocks of text. -->
<script lang="ts">
  const { rows }: { rows: number } = $props()
</script>

<div class="skeleton" role="status">
  <span class="unseen">Loading…</span>
  {#each { length: rows }, row (row)}<div></div>{/each}
</div>
