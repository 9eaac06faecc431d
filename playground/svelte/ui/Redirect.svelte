<script lang="ts">
  import { redirect } from '../../shared/router'

  const { to }: { to: string } = $props()

  $effect(() => void redirect(to))
</script>
