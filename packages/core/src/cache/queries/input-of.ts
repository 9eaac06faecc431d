// Reads a key back, for the entries that came as dehydrated data, which holds no inputs.

/** Stands for an instance with `toJSON`, of which a key holds only the JSON. */
class Json {
  readonly #json: unknown

  constructor(json: unknown) {
    this.#json = json
  }

  toJSON() {
    return this.#json
  }
}

/** A string, a whole `Params(…)`, a word or number with any `(` after it, or one sign. */
const TOKEN = /"(?:[^"\\]|\\.)*"|Params\([^)]*\)|[\w.+-]+\(?|./gs

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
])

/** An input that `keyOf` gives this key for, or `undefined` if there is none. */
export function inputOf(key: string): unknown {
  const tokens = key.match(TOKEN) ?? []
  let position = 0

  /** Reads items up to `closer`, and passes the comma after each. */
  function list<T>(closer: string, readItem: () => T): T[] {
    const items: T[] = []
    while (tokens[position] !== closer) {
      items.push(readItem())
      if (tokens[position] === ',') position++
    }
    position++
    return items
  }

  function field(): [string, unknown] {
    const name = value() as string
    position++
    return [name, value()]
  }

  function value(): unknown {
    const token = tokens[position++] ?? ''
    if (token === '[') return list(']', value)
    if (token === '{') return Object.fromEntries(list('}', field))
    if (token === 'Set(') return new Set(list(')', value))
    if (token === 'Map(') return new Map(list(')', value) as [unknown, unknown][])
    if (token === 'Date(') return new Date(list(')', value)[0] as number)
    if (token === 'URL(') return new URL(list(')', value)[0] as string)
    if (token === 'Json(') return new Json(list(')', value)[0])
    if (token.startsWith('Params(')) return new URLSearchParams(token.slice('Params('.length, -1))
    if (token.startsWith('"')) return JSON.parse(token)
    if (WORDS.has(token)) return WORDS.get(token)
    if (token.endsWith('n')) return BigInt(token.slice(0, -1))
    if (!token || Number.isNaN(+token)) throw new SyntaxError()
    return +token
  }

  try {
    return value()
  } catch {
    return undefined
  }
}
