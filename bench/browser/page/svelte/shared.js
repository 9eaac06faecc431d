import { mount, unmount } from 'svelte'
import Rows from './Rows.svelte'

/** Renders a `Row` for each id, under whatever context `provide` sets. */
export function render(target, groups, Row, provide) {
  const app = mount(Rows, { target, props: { groups, Row, provide } })
  return { unmount: () => unmount(app) }
}
