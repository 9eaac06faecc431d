import { render } from '@testing-library/svelte/pure'
import Host from './Host.svelte'

/** Renders probes with Svelte, which read their store as `$store` or as `store.current`. */
export const svelteDriver = ({ read }) => ({
  name: `Svelte, read as ${read}`,
  rendersPerUpdate: 1,
  mount(props, onerror) {
    const { container, rerender, unmount } = render(Host, { ...props, read, onerror })
    return { container, unmount, update: rerender }
  },
})
