/** @jsxImportSource preact */
import type { Entry } from '@upshot/core/internal'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { saveEdit, textToEdit } from '../model/edit.js'
import { Section } from './parts.js'
import { Tree } from './tree.js'

/** A query's value, which can be edited as JSON. */
export function Value({ entry }: { entry: Entry }) {
  /** What is being typed, while the editor is open. */
  const [draft, setDraft] = useState<string>()
  const [problem, setProblem] = useState('')
  const [field, opener] = [useRef<HTMLTextAreaElement>(null), useRef<HTMLButtonElement>(null)]
  const isEditing = draft !== undefined
  const wasEditing = useRef(false)

  useLayoutEffect(() => {
    if (isEditing) field.current?.focus()
    else if (wasEditing.current) opener.current?.focus()
    wasEditing.current = isEditing
  }, [isEditing, field, opener])

  function open() {
    const text = textToEdit(entry)
    setProblem(text.isErr() ? `This value cannot be edited here. ${text.val}` : '')
    if (text.isOk()) setDraft(text.val)
  }

  function close() {
    setDraft(undefined)
    setProblem('')
  }

  function save(event: Event) {
    event.preventDefault()
    const saved = saveEdit(entry, draft!)
    if (saved.isOk()) close()
    else setProblem(saved.val)
  }

  function cancelOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape') return
    // It would close the whole panel.
    event.stopPropagation()
    close()
  }

  return (
    <Section title="Value">
      {isEditing ? (
        <form class="edit" onSubmit={save} onKeyDown={cancelOnEscape}>
          <textarea
            ref={field}
            aria-label="The value, as JSON"
            aria-invalid={!!problem}
            spellcheck={false}
            value={draft}
            onInput={(event) => setDraft(event.currentTarget.value)}
          />
          <div class="buttons">
            <button type="submit" class="button">
              Save
            </button>
            <button type="button" class="button" onClick={close}>
              Cancel
            </button>
          </div>
          <p class="hint">Save calls cache.set. The next refresh brings the server’s value back.</p>
        </form>
      ) : (
        <>
          <Tree value={entry.contents.value.val} />
          {entry.kind.name !== 'local' && (
            <div class="buttons">
              <button ref={opener} type="button" class="button" onClick={open}>
                Edit
              </button>
            </div>
          )}
        </>
      )}
      <p class="problem" aria-live="polite">
        {problem}
      </p>
    </Section>
  )
}
