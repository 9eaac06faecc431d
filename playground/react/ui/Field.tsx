import { useId, type InputHTMLAttributes } from 'react'
import { fieldError, type Submission } from '../../shared/forms'

interface Props extends Pick<
  InputHTMLAttributes<unknown>,
  'type' | 'autoComplete' | 'placeholder'
> {
  label: string
  name: string
  value: string
  onChange: (value: string) => void
  submission: Submission
  /** Makes it a text area. */
  rows?: number
}

/** A labelled input, with what the last submit found wrong with it. */
export function Field({ label, onChange, submission, ...rest }: Props) {
  const id = useId()
  const error = fieldError(submission, rest.name)
  const Input = rest.rows ? 'textarea' : 'input'

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Input
        {...rest}
        id={id}
        dir="auto"
        readOnly={submission.isPending()}
        aria-invalid={!!error}
        aria-describedby={error && `${id}-error`}
        onChange={(event) => onChange(event.target.value)}
      />
      {error && (
        <p id={`${id}-error`} role="alert">
          {error}
        </p>
      )}
    </div>
  )
}
