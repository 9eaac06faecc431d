// This folder is laid over ../sveltekit.
import adapter from '@sveltejs/adapter-node'

export default {
  compilerOptions: { experimental: { async: true } },
  kit: { adapter: adapter(), experimental: { forkPreloads: true, remoteFunctions: true } },
}
