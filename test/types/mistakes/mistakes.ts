// Each line from the first export on is one mistake. The test finds its error by the export's name.
import { AsyncResult, match, resource } from '@upshot/core'
import { useAction, useAsyncResult } from '@upshot/react'
import { actionStore, asyncResultStore } from '@upshot/svelte'
import { api } from '../app.js'

declare const pet: 'cat' | 'dog'

export const extra = match(pet).with({ cat: 1, dog: 2, dgo: 3 })
export const besideOtherwise = match(pet).case({ dgo: () => 1, _otherwise: () => 2 })
export const inPlace = match(pet).with({ cat: 1, dgo: 2 })
export const generic = <P extends typeof pet>(it: P) => match(it).with({ dgo: 1, _otherwise: 2 })
export const pinned = match(pet).with<number>({ dgo: 1, _otherwise: 2 })

export const bareResource = resource('motto', () => api.motto())
export const bareLoad = useAsyncResult(() => api.motto(), [])
export const bareAction = useAction(() => api.motto())
export const bareStore = asyncResultStore(() => api.motto())
export const bareActionStore = actionStore(() => api.motto())
export const bareRetry = AsyncResult.retry(() => api.motto(), 1)
export const bareAtOnce = resource('one', () => 1)
