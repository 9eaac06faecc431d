<script lang="ts">
  import logo from './logo.svg'

  const apps = { react: 'React blog', svelte: 'Svelte blog', demos: 'Demos' }
  const current = location.pathname.split('/')[1]
</script>

<!-- `target` and `rel` keep the router of the app below from taking these links. -->
<header class="site-header">
  <a class="skip button" href="#main" target="_self">Skip to the content</a>
  <a class="brand" href="/" rel="external"><img src={logo} alt="" /><span>Upshot</span></a>
  <nav class="tabs" aria-label="Playground">
    {#each Object.entries(apps) as [app, name] (app)}
      <a href="/{app}/" rel="external" aria-current={app === current}>{name}</a>
    {/each}
  </nav>
</header>
