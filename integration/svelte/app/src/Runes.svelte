<script>
  import { resourceStore } from '@upshot/svelte'
  import { profile } from './api.js'

  const { id } = $props()
  const user = resourceStore(() => profile(id))
</script>

<p id="user">
  {user.current.match({ Pending: () => 'Loading', Failed: (why) => `${why}!`, Done: String })}
</p>
<button id="reload" onclick={user.reload}>{user.refreshing ? 'Refreshing' : 'Reload'}</button>
