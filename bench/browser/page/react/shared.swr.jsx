import { SWRConfig } from 'swr'
import { render } from './shared.jsx'

const config = { provider: () => new Map() }

export const showing = (Row) => (target, groups) =>
  render(target, groups, Row, (rows) => <SWRConfig value={config}>{rows}</SWRConfig>)
