<script lang="ts">
  import { createRouter } from '@nanostores/router'
  import { manageNavigation } from '../shared/navigation'
  import Boundary from '../svelte/ui/Boundary.svelte'
  import { catalog, filesOf, type Demo, type Framework } from './catalog'
  import ReactIsland from './ReactIsland.svelte'
  import Source from './Source.svelte'

  const router = createRouter({ demo: '/demos/:slug?' })
  manageNavigation(router)

  const names = { react: 'React', svelte: 'Svelte' }
  const frameworks = Object.keys(names) as Framework[]

  const slug = $derived($router && ($router.params.slug || catalog[0]!.slug))
  const demo = $derived(catalog.find((demo) => demo.slug === slug))
  const chosen: Framework = $derived($router?.search.in === 'svelte' ? 'svelte' : 'react')

  const pathOf = ({ slug }: Demo, framework: Framework) => `/demos/${slug}?in=${framework}`
</script>

<svelte:head><title>{demo?.title ?? 'Demo not found'} · Upshot demos</title></svelte:head>

<div class="demos">
  <nav class="tabs" aria-label="Demos">
    {#each catalog as each (each.slug)}
      <a href={pathOf(each, chosen)} aria-current={each.slug === slug}>{each.title}</a>
    {/each}
  </nav>

  <main id="main" tabindex="-1">
    {#if demo}
      <div class="row spread">
        <h1>{demo.title}</h1>
        {#if !demo.together}
          <nav class="segments" aria-label="Framework">
            {#each frameworks as each (each)}
              <a href={pathOf(demo, each)} aria-current={each === chosen}>{names[each]}</a>
            {/each}
          </nav>
        {/if}
      </div>
      <p class="lead">{demo.about}</p>

      <div class="demo">
        <div class="stack">
          {#each demo.together ? frameworks : [chosen] as framework (demo.slug + framework)}
            <section class="card stage" aria-labelledby={framework}>
              <h2 id={framework}>Running in {names[framework]}</h2>
              {#if framework === 'react'}
                <ReactIsland component={demo.react} />
              {:else}
                <div class="stack"><Boundary><demo.svelte /></Boundary></div>
              {/if}
            </section>
          {/each}
        </div>
        <Source files={filesOf(demo, chosen)} />
      </div>
    {:else}
      <div class="blank">
        <h1>Demo not found</h1>
        <p>Pick one from the list above.</p>
      </div>
    {/if}
  </main>
</div>
