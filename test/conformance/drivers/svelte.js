import { render } from '@testing-library/svelte/pure'
import Root from './Root.svelte'

/** Renders probes with Svelte, which read their store as `$store` or as `store.current`. */
export const svelteDriver = ({ read }) => ({
  name: `Svelte, read as ${read}`,
  rendersPerUpdate: 1,
  mount(first, onerror) {
    const { container, component, unmount } = render(Root, { first, read, onerror })
    return { container, unmount, update: component.update }
  },
})
