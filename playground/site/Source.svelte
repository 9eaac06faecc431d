<script lang="ts">
  import sources from 'virtual:demo-sources'

  const { files }: { files: string[] } = $props()

  let shown = $derived(files[0]!)
</script>

<section class="source" aria-label="Source">
  <div class="files">
    {#each files as file (file)}
      <button aria-pressed={file === shown} onclick={() => (shown = file)}>
        {file.split('/').at(-1)}
      </button>
    {/each}
  </div>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- our own files, escaped by the build -->
  {@html sources[shown]}
</section>
