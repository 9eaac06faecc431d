// A row is `{ work, unit, ours, against, theirs, target?, below? }`, where `ours` and `theirs` are
// lists of samples. The ratio of their medians must be at most `target`, or less than `below`.
// A row that compares Upshot with itself at a smaller size has `isScaling`.

/** The value below which the share `q` of the samples lies. */
function quantile(samples, q) {
  const sorted = samples.toSorted((a, b) => a - b)
  const at = (sorted.length - 1) * q
  const [low, high] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]]
  return low + (high - low) * (at % 1)
}

export const median = (samples) => quantile(samples, 0.5)

/** The median, and half the interquartile range as a share of it. */
function figure(samples, unit) {
  const middle = median(samples)
  const digits = middle >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 }
  const text = `${middle.toLocaleString('en', digits)} ${unit}`
  if (samples.length === 1) return text
  const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / middle
  return `${text} ±${Math.round(spread * 100)}%`
}

const ratioOf = ({ ours, theirs }) => median(ours) / median(theirs)

const goalOf = ({ target, below }) => (target ? `≤ ${target}×` : below ? `< ${below}×` : '')

// Negated, so that a ratio that is not a number is a miss.
const isMissed = (row) =>
  !!goalOf(row) && !(row.target ? ratioOf(row) <= row.target : ratioOf(row) < row.below)

function ratioText(row) {
  const ratio = ratioOf(row)
  return `${ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(2)}×`
}

/** Further peers for the work of the row above leave its cells empty. */
const cellsOf = (row, above) => [
  ...(row.work === above?.work ? ['', ''] : [row.work, figure(row.ours, row.unit)]),
  row.against,
  figure(row.theirs, row.unit),
  ratioText(row),
  goalOf(row),
  goalOf(row) && (isMissed(row) ? '**missed**' : 'met'),
]

/** The rows as a Markdown table, aligned as Prettier would. */
export function table(rows) {
  const head = ['Work', 'Upshot', 'Against', 'Its figure', 'Ratio', 'Target', 'Verdict']
  const body = rows.map((row, index) => cellsOf(row, rows[index - 1]))
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((cells) => cells[i].length)))
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n')
}

/** Says how many targets were met. */
export function verdict(rows) {
  const count = rows.filter(goalOf).length
  return `Targets met: ${count - rows.filter(isMissed).length} of ${count}.`
}

/** The comparisons and the scaling, each as a table under a heading. */
export function tables(rows) {
  const groups = {
    Comparisons: rows.filter((row) => !row.isScaling),
    Scaling: rows.filter((row) => row.isScaling),
  }
  return Object.entries(groups)
    .filter(([, group]) => group.length)
    .map(([heading, group]) => `### ${heading}\n\n${table(group)}`)
    .join('\n\n')
}
