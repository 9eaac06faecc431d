'use client'
import { note } from '@/lib/resources'
import { match, patch } from '@upshot/core'
import { Match, useAction } from '@upshot/react'
import { rename } from './actions'

export function Rename({ id }: { id: string }) {
  const [saving, { run }] = useAction(rename, {
    optimistic: ({ id, title }) => [patch(note(id), (old) => ({ ...old, title }))],
  })
  return (
    <form action={async (form) => void (await run({ id, title: String(form.get('title')) }))}>
      <input id="new-title" name="title" />
      <output id="saving">
        <Match
          value={saving}
          Idle="Ready"
          Pending="Saving"
          Done={({ val }) => `Saved ${val.title}`}
          Failed={({ val }) =>
            match(val).case({
              TooLong: ({ limit }) => `At most ${limit}`,
              NotFound: () => 'Gone',
              Unexpected: () => 'Something went wrong',
            })
          }
        />
      </output>
    </form>
  )
}
