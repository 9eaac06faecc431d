import { mountDevtools, type DevtoolsOptions } from '@upshot/devtools'

export const unmount = mountDevtools()
export const options = (given: DevtoolsOptions) => ({ ...given })
