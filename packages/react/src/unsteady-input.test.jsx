import { useResource, useSuspenseResource } from '@upshot/react'
import { expect, test } from 'vitest'
import { mount } from './fixtures/kit.jsx'
import { fakeResource, sandbox, wait } from './fixtures/support.js'

const { takeReports } = sandbox()

async function answer(api, rounds) {
  for (let round = 0; round < rounds; round++) {
    await wait(10)
    await api.last.ok(round)
  }
}

test.each([
  ['useResource', useResource, {}, 5],
  ['useResource with keepPrevious', useResource, { keepPrevious: true }, 5],
  ['useSuspenseResource', useSuspenseResource, {}, 12],
])('%s warns once of an input that is new on every render', async (_, useHook, options, rounds) => {
  const [item, api] = fakeResource()
  const Feed = () => String(useHook(item({ since: new Date() }), options)[0])
  await mount(<Feed />)
  await answer(api, rounds)
  expect(takeReports()).toEqual([expect.stringMatching(`"${item.name}".*new Date`)])
})

test.each([useResource, useSuspenseResource])(
  'an input that only changes often is no cause for a warning (%#)',
  async (useHook) => {
    const [item, api] = fakeResource()
    const Page = ({ id }) => String(useHook(item(id))[0].val)
    const page = await mount(<Page id={0} />)
    for (let id = 1; id <= 30; id++) {
      await page.show(<Page id={id} />)
      if (id % 3 === 0) await api.last.ok(id)
    }
    expect([page.text, takeReports()]).toEqual(['30', []])
  },
)
