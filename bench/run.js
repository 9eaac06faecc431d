import { table, verdict } from './shared/table.js'
import { size } from './size/section.js'

const rows = []
for await (const row of size()) rows.push(row)
console.log(`${table(rows)}\n\n${verdict(rows)}`)
