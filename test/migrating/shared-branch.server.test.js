// ts-pattern lists several patterns for one branch. Here, several keys have the same branch.
import { Done, Failed, Idle, match, Pending } from '@upshot/core'
import { Match } from '@upshot/react'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { render } from 'svelte/server'
import { expect, test } from 'vitest'
import SharedBranch from './SharedBranch.svelte'

const waiting = () => 'Please wait'
const branches = { Idle: waiting, Pending: waiting, Failed: () => 'Sorry', Done: ({ val }) => val }

test.each([
  ['match', (name) => match(name).case(branches)],
  ["React's Match", (value) => renderToStaticMarkup(createElement(Match, { value, ...branches }))],
  [
    "Svelte's Match",
    (name) => render(SharedBranch, { props: { name } }).body.replace(/<!--.*?-->/g, ''),
  ],
])('two tags share a branch in %s', (_, label) => {
  const labels = [Idle(), Pending(), Failed('no'), Done('Ada')].map(label)
  expect(labels).toEqual(['Please wait', 'Please wait', 'Sorry', 'Ada'])
})
