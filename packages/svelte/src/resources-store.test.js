import { Err, Ok, resource } from '@upshot/core'
import { resourcesStore } from '@upshot/svelte'
import { writable } from 'svelte/store'
import { expect, test } from 'vitest'
import { label } from '../../../test/conformance/support/label.js'
import { sandbox } from '../../../test/conformance/support/sandbox.js'
import { settle } from '../../../test/conformance/support/time.js'

sandbox()

const double = resource('double', async (n) => Ok(n * 2), { keepFor: 0 })

test('follows a store of queries, outside any component', async () => {
  const queries = writable([double(1)])
  const seen = []
  const stop = resourcesStore(queries).subscribe((states) => seen.push(label(states)))
  await settle()
  await settle(() => queries.set([double(2), double(1)]))
  stop()
  expect(seen).toEqual(['[Pending]', '[Done(2)]', '[Pending, Done(2)]', '[Done(4), Done(2)]'])
})

test('answers a reload in the shape of its source, while nothing reads it', async () => {
  const results = await resourcesStore(() => ({ one: double(1) })).reload()
  expect(results).toEqual({ one: Err(expect.objectContaining({ _state: 'Unexpected' })) })
})
