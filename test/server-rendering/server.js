import { dehydrate } from '@upshot/core'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { render } from 'svelte/server'
import { Page } from './app/Page.jsx'
import SveltePage from './app/Page.svelte'

/** For `describe.each`: each framework, with what renders the page to HTML. */
export const renderers = Object.entries({
  React: (props) => renderToString(createElement(Page, props)),
  Svelte: (props) => render(SveltePage, { props }).body,
})

/** The cache as a script of data, written as the docs show. */
export const dataScript = (cache) =>
  `<script type="application/json">${JSON.stringify(dehydrate(cache)).replaceAll('<', '\\u003c')}</script>`
