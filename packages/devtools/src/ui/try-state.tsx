/** @jsxImportSource preact */
import { Result } from '@upshot/core'
import type { Entry } from '@upshot/core/internal'
import { useState } from 'preact/hooks'
import { errorFrom, type Overrides } from '../model/overrides.js'
import { Section } from './parts.js'

/** Forces a state on the readers of one query. */
export function TryState({ overrides, entry }: { overrides: Overrides; entry: Entry }) {
  const forced = overrides.forcedOn(entry)
  const [text, setText] = useState('')
  const [keepsValue, setKeepsValue] = useState(false)
  const [problem, setProblem] = useState('')

  function fail(keepsValue: boolean) {
    const error = Result.from(() => errorFrom(text))
    setProblem(error.isErr() ? `This is not JSON: ${error.val.message}` : '')
    if (error.isOk()) overrides.force(entry, { state: 'Failed', error: error.val, keepsValue })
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
          placeholder='An error, such as {"_state": "NotFound"}'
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
    </Section>
  )
}
