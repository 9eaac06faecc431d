<script lang="ts">
  import Note from '$lib/Note.svelte'
</script>

<Note id="plain" of="eggs" />
