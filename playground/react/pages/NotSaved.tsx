import type { Article } from '../../shared/domain'
import { wasNot, type Failure } from '../../shared/errors'
import { paths } from '../../shared/router'
import type { Edit } from '../../shared/write-article'
import { Problem } from '../ui/Problem'

interface Props {
  error: Failure
  stored: Article | undefined
  save: (change: Partial<Edit>) => void
}

/** Says why the server does not have the editor's words, and offers a way on. */
export function NotSaved({ error, stored, save }: Props) {
  const saveAsNew = () => save({ id: crypto.randomUUID(), base: undefined })

  return (
    <>
      <Problem title={`Your text ${wasNot(error)} saved`} error={error} />
      {error._state === 'Conflict' && (
        <section className="note theirs" aria-label="The other text">
          <strong dir="auto">{error.theirs.title}</strong>
          <p dir="auto">{error.theirs.content}</p>
        </section>
      )}
      <div className="row">
        {error._state === 'Conflict' && (
          <button type="button" className="link" onClick={() => save({ base: error.theirs })}>
            Replace it with mine
          </button>
        )}
        {(error._state === 'Conflict' || error._state === 'NotDraft') && (
          <button type="button" className="link" onClick={saveAsNew}>
            Save mine as a new draft
          </button>
        )}
        {stored?._state === 'Published' && (
          <a className="link" href={paths.article(stored.slug)}>
            Read what was published
          </a>
        )}
      </div>
    </>
  )
}
