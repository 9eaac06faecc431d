import { fieldsOf, isComposite, isList, ownValue, type Field } from './fields.js'

/** How many characters of a string are shown. */
export const LONGEST_TEXT = 80
const MOST_FIELDS = 4

/** Any value as one short line. It calls no getter, and never throws. */
export function preview(value: unknown, depth = 2): string {
  try {
    return isComposite(value) ? objectText(value, depth) : scalarText(value)
  } catch {
    return '(unreadable)'
  }
}

const cut = (text: string) =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text

function scalarText(value: unknown) {
  if (typeof value === 'string') return JSON.stringify(cut(value))
  if (typeof value === 'bigint') return cut(`${value}n`)
  if (typeof value === 'function') return `function ${value.name}`.trim()
  return Object.is(value, -0) ? '-0' : String(value)
}

function objectText(value: object, depth: number): string {
  if (value instanceof Error) return cut(`${value.name}: ${value.message}`)
  if (value instanceof Date) return Number.isNaN(+value) ? 'Invalid Date' : value.toISOString()
  if (value instanceof RegExp || value instanceof URL) return cut(`${value}`)

  const { first, count } = fieldsOf(value, depth ? MOST_FIELDS + 1 : 0)
  const valueText = (field: Field) => ('get' in field ? '(…)' : preview(field.value, depth - 1))
  const list = (texts: string[], all: number) =>
    [
      ...texts.slice(0, MOST_FIELDS),
      ...(all > Math.min(texts.length, MOST_FIELDS) ? ['…'] : []),
    ].join(', ')

  if (isList(value) || value instanceof Set) {
    const size = Array.isArray(value) && count <= first.length ? '' : `${typeOf(value)}(${count}) `
    return `${size}[${list(first.map(valueText), count)}]`
  }
  // A variant goes by its tag.
  const tag = ownValue(value, '_state')
  const isVariant = typeof tag === 'string'
  const shown = isVariant ? first.filter(({ name }) => name !== '_state') : first
  const texts = shown.map((field) => `${cut(field.name)}: ${valueText(field)}`)
  const fields = list(texts, isVariant ? count - 1 : count)
  const label = isVariant ? cut(tag) : typeOf(value)
  if (label === 'Object') return `{${fields}}`
  return fields ? `${label} {${fields}}` : label
}

function typeOf(value: object): string {
  const maker = ownValue(Object.getPrototypeOf(value) ?? {}, 'constructor')
  return (typeof maker === 'function' && maker.name) || 'Object'
}
