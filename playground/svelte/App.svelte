<script lang="ts">
  import { Match, setCache } from '@upshot/svelte'
  import { cache } from '../shared/data'
  import { page, paths } from '../shared/router'
  import Masthead from './Masthead.svelte'
  import ArticlePage from './pages/ArticlePage.svelte'
  import AuthorsOnly from './pages/AuthorsOnly.svelte'
  import DraftsPage from './pages/DraftsPage.svelte'
  import EditPage from './pages/EditPage.svelte'
  import HomePage from './pages/HomePage.svelte'
  import Missing from './pages/Missing.svelte'
  import Boundary from './ui/Boundary.svelte'
  import Redirect from './ui/Redirect.svelte'

  setCache(cache)
</script>

<div class="blog">
  <Boundary resetOn={$page}><Masthead route={$page.route} /></Boundary>
  <main id="main" tabindex="-1">
    <Boundary resetOn={$page}>
      <Match value={$page} by="route">
        {#snippet home({ search })}<HomePage query={search.q ?? ''} />{/snippet}
        {#snippet article({ params })}
          {#key params.slug}<ArticlePage slug={params.slug} />{/key}
        {/snippet}
        {#snippet login()}
          <AuthorsOnly><Redirect to={paths.drafts()} /></AuthorsOnly>
        {/snippet}
        {#snippet drafts()}<AuthorsOnly><DraftsPage /></AuthorsOnly>{/snippet}
        {#snippet write()}<AuthorsOnly><EditPage /></AuthorsOnly>{/snippet}
        {#snippet edit({ params })}
          <AuthorsOnly>
            {#key params.id}<EditPage id={params.id} />{/key}
          </AuthorsOnly>
        {/snippet}
        {#snippet missing()}<Missing what="page" />{/snippet}
      </Match>
    </Boundary>
  </main>
</div>
