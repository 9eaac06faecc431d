import { demoAccount } from '../shared/domain'

/** What a person does on a page. A `persistent` one tries again after each failure. */
export function visitor(page, { persistent } = {}) {
  const role = (role) => (name) => page.getByRole(role, { name, exact: true })
  const [button, link, heading] = ['button', 'link', 'heading'].map(role)
  const field = (label) => page.getByLabel(label, { exact: true })
  const main = page.getByRole('main')
  const again = page.getByRole('button', { name: /^(Try again|Reconnect)$/ })

  /** Waits for `wanted` to show. */
  async function see(wanted) {
    while (persistent) {
      await wanted.or(again).first().waitFor()
      if (await wanted.count()) return wanted
      // In one step, since a refresh may take the button away at any moment.
      await again.evaluateAll((buttons) => buttons[0]?.click())
    }
    await wanted.first().waitFor()
    return wanted
  }

  /** Presses a button, and waits for `outcome` to show. */
  async function press(target, outcome) {
    const failure = page.locator('form > .problem')
    for (;;) {
      await target.click()
      await (persistent ? outcome.or(failure) : outcome).first().waitFor()
      if (await outcome.count()) return
    }
  }

  async function fill(values) {
    for (const [label, value] of Object.entries(values)) await (await see(field(label))).fill(value)
  }

  return {
    ...{ page, main, button, link, heading, field, see, press, fill },
    text: (text) => main.getByText(text),
    alert: (text) => page.getByRole('alert').filter({ hasText: text }),
    comment: (text) => page.locator('.comment', { hasText: text }),
    titles: () => page.locator('.teasers h2').allTextContents(),
    bars: (state) => page.locator(`.timeline li[data-state=${state}]`),
    address: () => decodeURI(page.url().replace(/^.+?\/\/[^/]+/, '')),

    async logIn() {
      await fill({ 'User name': demoAccount.handle, Password: demoAccount.password })
      await press(button('Log in'), button('Log out'))
    },

    /** Sets the network panel's Offline switch. On a phone, that means opening the panel. */
    async setOffline(isOffline) {
      await heading('Network').waitFor()
      const isFolded = !(await field('Offline').isVisible())
      if (isFolded) await heading('Network').click()
      await field('Offline').setChecked(isOffline)
      if (isFolded) await heading('Network').click()
    },

    /** Opens another tab of the same browser, as wide as this one. */
    async newTab(path) {
      const tab = await page.context().newPage()
      await tab.setViewportSize(page.viewportSize())
      await tab.goto(path)
      return visitor(tab)
    },

    /** Lets the server act on each request for `url`, but turns its reply into a 503. Gives what ends that. */
    async loseReplies(url) {
      const lose = (route) =>
        route
          .fetch()
          .then(() => route.fulfill({ status: 503 }))
          .catch(() => {})
      await page.context().route(url, lose)
      return () => page.context().unroute(url, lose)
    },

    /** Keeps requests for `url` from the server. Gives what lets them through. */
    async hold(url) {
      let release
      const released = new Promise((resolve) => (release = resolve))
      // A request that the page has aborted cannot go on.
      await page.route(url, (route) => released.then(() => route.continue()).catch(() => {}))
      return release
    },

    /** A list that grows with each request for a matching address. */
    requests(method, pattern) {
      const sent = []
      page.on('request', (request) => {
        if (request.method() === method && pattern.test(request.url())) sent.push(request)
      })
      return sent
    },
  }
}
