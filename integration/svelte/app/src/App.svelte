<svelte:options runes={false} />

<script>
  import Getter from './Getter.svelte'
  import Runes from './Runes.svelte'
  import Statement from './Statement.svelte'
  import Store from './Store.svelte'

  export let style

  const styles = { Getter, Runes, Statement, Store }
  let id = '1'
</script>

<input id="id" bind:value={id} />
<svelte:component this={styles[style]} {id} />
