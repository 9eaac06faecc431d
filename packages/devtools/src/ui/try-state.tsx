/** @jsxImportSource preact */
import { Result } from '@upshot/core'
import type { Entry } from '@upshot/core/internal'
import { useState } from 'preact/hooks'
import { preview } from '../inspect/preview.js'
import { errorFrom, textOfError, type Overrides } from '../model/overrides.js'
import { Section } from './parts.js'

interface Props {
  overrides: Overrides
  entry: Entry
  /** Errors that the query has had. The app is sure to know these. */
  pastErrors: readonly unknown[]
}

/** Forces a state on the readers of one query. */
export function TryState({ overrides, entry, pastErrors }: Props) {
  const forced = overrides.forcedOn(entry)
  const failure = forced?.state === 'Failed' ? forced : undefined
  const [text, setText] = useState(failure?.text ?? '')
  const [keepsValue, setKeepsValue] = useState(!!failure?.keepsValue)
  const [problem, setProblem] = useState('')

  function failWith(error: unknown, text: string, keepsValue: boolean) {
    setText(text)
    setProblem('')
    overrides.force(entry, { state: 'Failed', error, text, keepsValue })
  }

  function fail(keepsValue: boolean) {
    // A past error may be more than its text says, so it stays until the text is changed.
    const error = Result.from(() => (failure?.text === text ? failure.error : errorFrom(text)))
    if (error.isOk()) failWith(error.val, text, keepsValue)
    else setProblem(`This is not JSON: ${error.val.message}`)
  }

  const choices = {
    Real: () => overrides.lift(entry),
    Pending: () => overrides.force(entry, { state: 'Pending' }),
    Failed: () => fail(keepsValue),
  }

  return (
    <Section title="Try a state">
      <form
        class="try"
        onSubmit={(event) => {
          event.preventDefault()
          fail(keepsValue)
        }}
      >
        <div class="segments">
          {Object.entries(choices).map(([name, choose]) => (
            <button
              key={name}
              type="button"
              data-state={name}
              aria-pressed={name === (forced?.state ?? 'Real')}
              onClick={choose}
            >
              {name}
            </button>
          ))}
        </div>
        <input
          type="text"
          aria-label="The error to fail with"
          aria-invalid={!!problem}
          aria-describedby="error-help"
          placeholder="A message, or an error as JSON"
          spellcheck={false}
          autocomplete="off"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <label class="check">
          <input
            type="checkbox"
            checked={keepsValue}
            onChange={({ currentTarget: { checked } }) => {
              setKeepsValue(checked)
              if (forced?.state === 'Failed') fail(checked)
            }}
          />
          As a refresh
        </label>
      </form>
      <p id="error-help" class={problem ? 'problem' : 'hint'} aria-live="polite">
        {problem || 'The error is JSON, or else the message of an Unexpected. Enter applies it.'}
      </p>
      {pastErrors.length > 0 && (
        <div class="choices" role="group" aria-label="Past failures">
          <span class="hint">It has had:</span>
          {pastErrors.map((error, index) => (
            <button
              key={index}
              type="button"
              class="button"
              onClick={() => failWith(error, textOfError(error), keepsValue)}
            >
              {preview(error)}
            </button>
          ))}
        </div>
      )}
    </Section>
  )
}
