<script>
  import { createQuery } from '@tanstack/svelte-query'
  import { fetchUser } from '../api.js'

  const { id } = $props()
  const user = createQuery(() => ({ queryKey: ['user', id], queryFn: () => fetchUser(id) }))
</script>

<p>{user.data ? user.data.name : user.error ? 'Failed' : 'Loading'}</p>
