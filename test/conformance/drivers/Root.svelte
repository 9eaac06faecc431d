<!-- In place of `rerender`, whose `tick` in async mode leaves timers on the fake clock. -->
<script>
  import Host from './Host.svelte'

  const { first, read, onerror } = $props()
  let latest = $state.raw()

  export const update = (props) => void (latest = props)
</script>

<Host {...latest ?? first} {read} {onerror} />
