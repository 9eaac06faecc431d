<script lang="ts">
  import Forecast from '../demos/svelte/Forecast.svelte'
  import { ApiError } from '../shared/errors'
  import Problem from '../svelte/ui/Problem.svelte'
  import Spinner from '../svelte/ui/Spinner.svelte'
  import Source from './Source.svelte'
</script>

<main id="main" class="front" tabindex="-1">
  <div class="pitch">
    <p class="eyebrow">For React and Svelte</p>
    <h1>
      Every promise is <em data-state="Pending">Pending</em>,
      <em data-state="Failed">Failed</em> or <em data-state="Done">Done</em>.
    </h1>
    <p class="lead">
      Upshot turns async work into one value with a typed error, and the compiler checks that you
      render every case. Races, retries, caching and optimistic writes are taken care of.
    </p>
    <div class="row">
      <a class="button primary" href="/demos/">See the demos</a>
      <a class="button" href="/react/">React blog</a>
      <a class="button" href="/svelte/">Svelte blog</a>
    </div>
    <p class="hint">They all run on a network that you can slow down, break or switch off.</p>
  </div>

  <Source files={['react/Weather.tsx', 'svelte/Weather.svelte']} />

  <ul class="states">
    <li class="card">
      <h2 class="badge" data-state="Pending">Pending</h2>
      <div class="sample"><Spinner /></div>
      <p>New input is Pending in that very render. An overtaken request is aborted.</p>
    </li>
    <li class="card">
      <h2 class="badge" data-state="Failed">Failed</h2>
      <div class="sample"><Problem error={ApiError.NotFound({ what: 'city' })} /></div>
      <p>What a task returns as an error has its own type. What it throws is Unexpected.</p>
    </li>
    <li class="card">
      <h2 class="badge" data-state="Done">Done</h2>
      <div class="sample"><Forecast city="Nairobi" celsius={24} sky="Clear" /></div>
      <p>The data exists only here, so there is no undefined to check for.</p>
    </li>
  </ul>
</main>
