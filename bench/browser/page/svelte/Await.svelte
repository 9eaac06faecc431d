<script>
  import { fetchUser } from '../api.js'

  const { id } = $props()
</script>

<p>{#await fetchUser(id)}Loading{:then user}{user.name}{:catch}Failed{/await}</p>
