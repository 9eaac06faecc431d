import { render } from '@testing-library/svelte/pure'
import { streamOf } from '@upshot/core'
import { liveStore, streamStore } from '@upshot/svelte'
import { expect, test } from 'vitest'
import { sandbox } from '../../../test/conformance/support/sandbox.js'
import { liveOver } from '../../../test/conformance/support/streams.js'
import { settle } from '../../../test/conformance/support/time.js'
import Rooms from './fixtures/Rooms.svelte'

sandbox()

test.each(['private', 'live'])('a new {#key} closes the old %s stream first', async (kind) => {
  const log = []
  const task = (room) => streamOf(() => (log.push(`open ${room}`), () => log.push(`close ${room}`)))
  const feed = liveOver(task)
  const open = (room) =>
    kind === 'live' ? liveStore(() => feed(room)) : streamStore(() => room, task)
  const page = render(Rooms, { room: 'a', open })
  await settle()
  await settle(() => page.rerender({ room: 'b' }))
  expect(log).toEqual(['open a', 'close a', 'open b'])
})
