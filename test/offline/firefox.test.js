import { describe } from 'vitest'
import { firefoxPath, launchFirefox } from '../firefox.js'
import { basics } from './support/basics.js'
import { testsIn } from './support/tabs.js'

describe.skipIf(!firefoxPath)('in Firefox', () => basics(testsIn(launchFirefox)))

describe.skipIf(!firefoxPath)('in Firefox with cookies blocked', () => {
  const it = testsIn(() => launchFirefox({ 'network.cookie.cookieBehavior': 2 }))

  it('starts, reads from the server, and says that a write was not queued', async ({
    site,
    open,
    expect,
  }) => {
    site.notes = [{ id: 0, text: 'from the server' }]
    const tab = await open()
    await expect(tab.run(() => void new BroadcastChannel('any'))).rejects.toThrow('insecure')
    expect(await tab.shown()).toEqual(['from the server'])
    expect(await tab.send('say', { text: 'a' })).toEqual({
      _state: 'Unavailable',
      message: expect.stringContaining('The operation is insecure'),
    })
    const reports = await tab.reports()
    expect(reports.map(({ message, cause }) => `${message.split(':')[0]} ${cause}`).sort()).toEqual(
      ['outbox SecurityError', 'persist SecurityError'],
    )
    expect(site.received).toEqual([])
  })
})
