<script lang="ts">
  import { paths } from '../../shared/router'
  import Heading from '../ui/Heading.svelte'

  const { what }: { what: string } = $props()
</script>

<div class="blank">
  <Heading text="No such {what}" />
  <p>The address may be mistyped.</p>
  <a class="button" href={paths.home()}>See all articles</a>
</div>
