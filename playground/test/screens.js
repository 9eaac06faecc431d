import { frameworks } from './playground'

const sizes = { desktop: { width: 1280, height: 720 }, phone: { width: 390, height: 760 } }

/** Each framework at each size, for `describe.each`: its name, that of the size, and the size. */
export const screens = frameworks.flatMap((app) =>
  Object.entries(sizes).map(([name, viewport]) => [app, name, viewport]),
)
