const { createElement } = require('react')
const { renderToString } = require('react-dom/server')
const { Ok } = require('@upshot/core')
const { fetchJson } = require('@upshot/core/http')
const { Match } = require('@upshot/react')

async function main() {
  const value = (await fetchJson('data:application/json,20')).map((n) => n + 1)
  const html = renderToString(createElement(Match, { value, Ok: ({ val }) => val * 2, Err: 'no' }))
  const oneCopy = (await import('@upshot/core')).Ok === Ok
  console.log(JSON.stringify({ html, oneCopy }))
}

main()
