<script lang="ts">
  import { actionStore, Match, resourceStore } from '@upshot/svelte'
  import { session } from '../shared/data'
  import { logOut } from '../shared/actions'
  import { leftBehind } from '../shared/left-behind'
  import { paths } from '../shared/router'
  import Problem from './ui/Problem.svelte'

  const { route }: { route: string } = $props()

  const author = resourceStore(() => session())
  const leaving = actionStore(logOut)
</script>

{#snippet link(to: 'home' | 'drafts' | 'write' | 'login', label: string)}
  <a href={paths[to]()} aria-current={route === to}>{label}</a>
{/snippet}

<nav class="masthead" aria-label="Blog">
  <p>Slow News <span class="tag">Svelte</span></p>
  <div class="tabs">
    {@render link('home', 'Articles')}
    <Match value={$author}>
      {#snippet Pending()}{/snippet}
      {#snippet Failed()}<button onclick={author.reload}>Reconnect</button>{/snippet}
      {#snippet Done({ val })}
        {#if !val}
          {@render link('login', 'Log in')}
        {:else}
          {@render link('drafts', 'Drafts')}
          {@render link('write', 'Write')}
          <button aria-busy={$leaving.isPending()} onclick={() => leaving.run()}>Log out</button>
        {/if}
      {/snippet}
    </Match>
  </div>
  {#if $leftBehind}<div class="note" role="status">{$leftBehind}</div>{/if}
  {#if $leaving.isFailed() && $author.unwrapOr(null)}
    <Problem title="You may not be logged out yet" error={$leaving.val} onRetry={leaving.run} />
  {/if}
</nav>
