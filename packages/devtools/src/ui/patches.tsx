/** @jsxImportSource preact */
import type { Entry } from '@upshot/core/internal'
import { useMemo } from 'preact/hooks'
import { differences } from '../inspect/differences.js'
import { preview } from '../inspect/preview.js'
import { stepsOf, type Step } from '../model/patches.js'
import { counted } from '../model/words.js'
import { Section } from './parts.js'
import { Tree } from './tree.js'

/** An outbox can hold hundreds. */
const MOST_PATCHES = 20
const MOST_DIFFERENCES = 5

/** The server's value, and beside it what each optimistic patch makes of it. */
export function Patches({ contents, name }: { contents: Entry['contents']; name: string }) {
  const steps = useMemo(() => stepsOf(contents, name), [contents, name])
  if (contents.value.isNone()) {
    return (
      <p class="hint">
        {counted(contents.layers.length, 'patch', 'patches')} will show once there is a value.
      </p>
    )
  }
  const skipped = Math.max(0, steps.length - MOST_PATCHES)
  return (
    <div class="beside">
      <Section title="Server’s value">
        <Tree value={contents.value.val} />
      </Section>
      <div class="patches">
        {skipped > 0 && (
          <p class="hint">After {counted(skipped, 'earlier patch', 'earlier patches')}:</p>
        )}
        {steps.slice(skipped).map((step, i) => (
          <Patch
            key={skipped + i}
            step={step}
            number={skipped + i + 1}
            isLast={skipped + i + 1 === steps.length}
          />
        ))}
      </div>
    </div>
  )
}

function Patch({ step, number, isLast }: { step: Step; number: number; isLast: boolean }) {
  const { before, after, fault, layer } = step
  const found = useMemo(() => differences(before, after, MOST_DIFFERENCES + 1), [before, after])
  return (
    <Section title={`Patch ${number}: ${stageOf(layer)}`}>
      {fault && <p class="problem">It threw, and is left out. {preview(fault.error)}</p>}
      <ul class="differences">
        {found.slice(0, MOST_DIFFERENCES).map((difference) => (
          <li key={difference.path}>
            {difference.path && <b>{difference.path} </b>}
            {'before' in difference && <del>{preview(difference.before)}</del>}{' '}
            {'after' in difference && <ins>{preview(difference.after)}</ins>}
          </li>
        ))}
        {found.length > MOST_DIFFERENCES && <li>and more</li>}
        {!found.length && <li>No change</li>}
      </ul>
      <Tree value={after} startsOpen={isLast} />
    </Section>
  )
}

function stageOf({ isWritten, isWaiting }: Step['layer']) {
  if (isWritten) return 'written, until the refresh'
  return isWaiting ? 'waits in the outbox' : 'not yet written'
}
