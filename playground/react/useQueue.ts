import { useStore } from '@nanostores/react'
import { useResource } from '@upshot/react'
import { current } from '../shared/owner'

export const useQueue = () => useResource(useStore(current).outbox.queue())[0]
