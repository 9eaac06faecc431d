<script>
  import { Ok } from '@upshot/core'
  import { asyncResultStore } from '@upshot/svelte'
  import { fetchUser } from '../api.js'

  const { id } = $props()
  const user = asyncResultStore(
    () => id,
    (id) => fetchUser(id).then(Ok),
  )
</script>

<p>{$user.isDone() ? $user.val.name : $user.isFailed() ? 'Failed' : 'Loading'}</p>
