<script>
  import { resourceStore } from '@upshot/svelte'
  import { userById } from '../user.js'

  const { id } = $props()
  const user = resourceStore(() => userById(id))
</script>

<p>{$user.isDone() ? $user.val.name : $user.isFailed() ? 'Failed' : 'Loading'}</p>
