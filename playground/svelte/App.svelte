<script lang="ts">
  import { Match, setCache } from '@upshot/svelte'
  import { cache } from '../shared/data'
  import { page, paths } from '../shared/router'
  import Masthead from './Masthead.svelte'
  import ArticlePage from './pages/ArticlePage.svelte'
  import AuthorsOnly from './pages/AuthorsOnly.svelte'
  import DraftsPage from './pages/DraftsPage.svelte'
  import Editor from './pages/Editor.svelte'
  import EditPage from './pages/EditPage.svelte'
  import HomePage from './pages/HomePage.svelte'
  import LoginPage from './pages/LoginPage.svelte'
  import Missing from './pages/Missing.svelte'

  setCache(cache)
</script>

<div class="blog">
  <Masthead route={$page.route} />
  <main id="main" tabindex="-1">
    <Match value={$page} by="route">
      {#snippet home({ search })}<HomePage query={search.q ?? ''} />{/snippet}
      {#snippet article({ params })}
        {#key params.slug}<ArticlePage slug={params.slug} />{/key}
      {/snippet}
      {#snippet login()}<LoginPage next={paths.drafts} />{/snippet}
      {#snippet drafts()}<AuthorsOnly><DraftsPage /></AuthorsOnly>{/snippet}
      {#snippet write()}<AuthorsOnly><Editor /></AuthorsOnly>{/snippet}
      {#snippet edit({ params })}<AuthorsOnly><EditPage id={params.id} /></AuthorsOnly>{/snippet}
      {#snippet missing()}<Missing what="page" />{/snippet}
    </Match>
  </main>
</div>
