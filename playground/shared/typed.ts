// Text that is typed and not sent yet. It outlasts a reload, a link and a log-in.
import { Result } from '@upshot/core'
import { map } from 'nanostores'
import * as v from 'valibot'

/** A store of forms by key, in this tab's own storage, so that two tabs never mix their text. */
export function keptInTab<Form>(name: string, form: v.GenericSchema<unknown, Form>) {
  // Storage may be switched off, be full, or hold anything.
  const stored = Result.from(() =>
    v.parse(v.record(v.string(), form), JSON.parse(sessionStorage.getItem(name) ?? '')),
  )
  const forms = map<Record<string, Form | undefined>>(stored.unwrapOr({}))
  forms.listen((now) => Result.from(() => sessionStorage.setItem(name, JSON.stringify(now))))
  return forms
}
