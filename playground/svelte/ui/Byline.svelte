<script lang="ts">
  import type { Published } from '../../shared/domain'
  import { day } from '../../shared/format'

  const { of }: { of: Pick<Published, 'publishedBy' | 'publishedAt'> } = $props()
</script>

<p class="hint">{of.publishedBy.name} · {day(of.publishedAt)}</p>
