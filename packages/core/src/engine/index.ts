export type { ActionControls } from './action.js'
export type { Controls, LoadOptions, ReaderOptions } from './options.js'
