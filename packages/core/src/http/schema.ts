import { Err, Ok, type Result } from '../values/result/result.js'
import type { HttpError } from './error.js'

/** The part of the Standard Schema interface (standardschema.dev) that we use. */
export interface Schema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict | Promise<Verdict>
    readonly types?: { readonly output: T } | undefined
  }
}

interface Verdict {
  readonly value?: unknown
  readonly issues?: readonly SchemaIssue[] | undefined
}

interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** The schema's output for what was parsed, if there are both. */
export async function validate(
  schema: Schema<unknown> | undefined,
  parsed: Result<HttpError, unknown>,
): Promise<Result<HttpError, unknown>> {
  if (!schema || parsed.isErr()) return parsed
  const { value, issues } = await schema['~standard'].validate(parsed.val)
  return issues ? Err({ _state: 'Invalid', issues: Array.from(issues, plainIssue) }) : Ok(value)
}

// Validators hang functions and the whole input on their issues, and some subclass Array.
const plainIssue = ({ message, path = [] }: SchemaIssue) => ({
  message,
  path: Array.from(path, (segment) => {
    const key = typeof segment === 'object' ? segment.key : segment
    return typeof key === 'number' ? key : String(key)
  }),
})
