/** @jsxImportSource preact */
import { useMemo, useState } from 'preact/hooks'
import { fieldsOf, isComposite, type Field } from '../inspect/fields.js'
import { LONGEST_TEXT, preview } from '../inspect/preview.js'

/** How many fields, and how many characters, are added at a time. */
const FIELDS = 50
const CHARACTERS = 5000

/** Any value, as text. A part of it is read only when it is opened. */
export const Tree = ({ value, startsOpen = true }: { value: unknown; startsOpen?: boolean }) => (
  <div class="tree">
    <Node value={value} ancestors={[]} startsOpen={startsOpen} />
  </div>
)

interface Props {
  name?: string
  value: unknown
  ancestors: readonly unknown[]
  startsOpen?: boolean
}

function Node({ name, value, ancestors, startsOpen = false }: Props) {
  const [isOpen, setIsOpen] = useState(startsOpen)
  const text = useMemo(() => preview(value), [value])
  const hasFields = useMemo(() => fieldsOf(value, 0).count > 0, [value])
  const isCycle = isComposite(value) && ancestors.includes(value)
  const isLong = typeof value === 'string' && value.length > LONGEST_TEXT
  const line = (
    <>
      {name !== undefined && <b>{name}: </b>}
      <span data-type={isCycle ? 'object' : typeof value}>{isCycle ? '(circular)' : text}</span>
    </>
  )
  if (isCycle || !(hasFields || isLong)) return <div class="leaf">{line}</div>
  return (
    <>
      <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        {line}
      </button>
      {isOpen &&
        (isLong ? <LongText text={value} /> : <Children value={value} ancestors={ancestors} />)}
    </>
  )
}

function Children({ value, ancestors }: Props) {
  const [limit, setLimit] = useState(FIELDS)
  const { first, count } = useMemo(() => fieldsOf(value, limit), [value, limit])
  const path = [...ancestors, value]
  return (
    <ul>
      {first.map((field, i) => (
        <li key={i}>
          {'get' in field ? (
            <Getter field={field} ancestors={path} />
          ) : (
            <Node {...field} ancestors={path} />
          )}
        </li>
      ))}
      {count > limit && (
        <li>
          <More left={count - limit} onClick={() => setLimit(limit + FIELDS)} />
        </li>
      )}
    </ul>
  )
}

/** A getter may do anything, so it is called only on request. */
function Getter({
  field,
  ancestors,
}: {
  field: Extract<Field, { get: unknown }>
  ancestors: unknown[]
}) {
  const [got, setGot] = useState<{ field: Field; name: string; value: unknown }>()

  function call() {
    try {
      setGot({ field, name: field.name, value: field.get() })
    } catch (error) {
      setGot({ field, name: `${field.name} threw`, value: error })
    }
  }

  const isCalled = got?.field === field
  return (
    <>
      <button
        type="button"
        aria-expanded={isCalled}
        onClick={isCalled ? () => setGot(undefined) : call}
      >
        <b>{field.name}: </b>(getter)
      </button>
      {isCalled && (
        <ul>
          <li>
            <Node name={got.name} value={got.value} ancestors={ancestors} startsOpen />
          </li>
        </ul>
      )}
    </>
  )
}

function LongText({ text }: { text: string }) {
  const [limit, setLimit] = useState(CHARACTERS)
  return (
    <p class="text">
      {text.slice(0, limit)}
      {text.length > limit && (
        <More left={text.length - limit} onClick={() => setLimit(limit + CHARACTERS)} />
      )}
    </p>
  )
}

const More = ({ left, onClick }: { left: number; onClick(): void }) => (
  <button type="button" class="more" onClick={onClick}>
    Show more ({left.toLocaleString('en')} left)
  </button>
)
