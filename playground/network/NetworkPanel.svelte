<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity'
  import { faults, limits, presets, setFaults, type Faults } from './faults'
  import { cutStreams, openStreams } from './streams'
  import Timeline from './Timeline.svelte'

  const dials = [
    { key: 'latency', label: 'Latency', step: 50, unit: ' ms' },
    { key: 'jitter', label: 'Jitter', step: 50, unit: ' ms' },
    { key: 'failureRate', label: 'Failure rate', step: 5, unit: '%' },
  ] as const

  const wide = new MediaQuery('min-width: 64rem')
  let open = $derived(wide.current)

  const inForce = (preset: Faults) =>
    preset.offline === $faults.offline && dials.every(({ key }) => preset[key] === $faults[key])

  const summary = $derived(
    $faults.offline ? 'Offline' : `${$faults.latency} ms, ${$faults.failureRate}% fail`,
  )
  const health = $derived($faults.offline ? 'Failed' : $faults.failureRate ? 'Pending' : 'Done')
</script>

<aside class="network" aria-labelledby="network">
  <details bind:open>
    <summary tabindex={wide.current ? -1 : 0}>
      <h2 id="network">Network</h2>
      <span class="badge" data-state={health}>{summary}</span>
    </summary>

    <div class="segments" role="group" aria-label="Presets">
      {#each Object.entries(presets) as [name, preset] (name)}
        <button aria-pressed={inForce(preset)} onclick={() => setFaults(preset)}>{name}</button>
      {/each}
    </div>

    {#each dials as { key, label, step, unit } (key)}
      <div class="dial">
        <label for={key}>{label}</label>
        <input
          id={key}
          type="range"
          max={limits[key]}
          {step}
          aria-valuetext={$faults[key] + unit}
          bind:value={() => $faults[key], (value) => setFaults({ [key]: value })}
        />
        <span aria-hidden="true">{$faults[key]}{unit}</span>
      </div>
    {/each}

    <label class="switch">
      Offline
      <input
        type="checkbox"
        role="switch"
        bind:checked={() => $faults.offline, (offline) => setFaults({ offline })}
      />
    </label>

    {#if $openStreams.length}
      <button class="button cut" onclick={() => cutStreams('cut')}>Cut open streams</button>
    {/if}

    <Timeline />
  </details>
</aside>
