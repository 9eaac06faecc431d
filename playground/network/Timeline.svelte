<script lang="ts">
  import { match } from '@upshot/core'
  import { bars } from '../../packages/devtools/src/model/bars'
  import { log, type Entry } from './log'

  let now = $state(0)
  const busy = $derived($log.some(({ end }) => end === undefined))

  $effect(() => {
    if (!busy) return
    const timer = setInterval(() => (now = performance.now()), 40)
    return () => clearInterval(timer)
  })

  /** The address, with long slugs and ids cut short so that its end shows. */
  const label = ({ url }: Entry) =>
    decodeURI(url)
      .replace('/api', '')
      .replace(/(\/[^/?]{8})[^/?]{3,}/gu, '$1…')

  const outcome = ({ status }: Entry) =>
    match(status).case({
      Pending: () => 'pending',
      Done: () => 'done',
      Aborted: () => 'aborted',
      Open: () => 'open',
      Closed: () => 'closed',
      Failed: ({ reason }) => `${reason}, failed`,
      Retried: ({ reason }) => `${reason}, retried`,
    })
</script>

<div class="panel-heading">
  <h3 id="timeline">Timeline</h3>
  <button class="link" onclick={() => log.set([])}>Clear</button>
</div>

{#if $log.length}
  <ol class="timeline" aria-labelledby="timeline">
    {#each bars($log, now) as bar (bar.id)}
      <li data-state={bar.status._state}>
        <code><b>{bar.method}</b> {label(bar)}</code>
        <span class="outcome">{outcome(bar)}</span>
        <span class="track">
          <span style:left="{bar.left * 100}%" style:width="{bar.width * 100}%"></span>
        </span>
        <span class="ms">{Math.round(bar.ms)} ms</span>
      </li>
    {/each}
  </ol>
{:else}
  <p class="hint">Each request that this page sends is drawn here.</p>
{/if}
