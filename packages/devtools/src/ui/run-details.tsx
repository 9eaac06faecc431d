/** @jsxImportSource preact */
import { KEPT_VALUES, type Run } from '../model/timeline.js'
import {
  clockTime,
  inputText,
  nameOf,
  PHASES,
  timeText,
  whyDropped,
  whyStarted,
} from '../model/words.js'
import { Badge, Facts, Label, Section } from './parts.js'
import { Tree } from './tree.js'

export function RunDetails({ run, now }: { run: Run; now: number }) {
  const { source, cause, status, start, end = now, tries, outcome, droppedBy, phase } = run
  return (
    <>
      <h3>
        <Label name={nameOf(source)} input={inputText(source)} />
      </h3>
      <p class="why">
        {phase
          ? `This stream ${PHASES[phase]}.`
          : `This ${source.kind} ran because ${whyStarted(run)}.`}
        {droppedBy && ` It was dropped because ${whyDropped(droppedBy)}.`}
      </p>
      <Facts
        facts={{
          State: <Badge state={status}>{phase}</Badge>,
          At: phase && clockTime(start),
          Started: cause && clockTime(start),
          Time: cause && timeText(end - start),
          Tries: cause && tries,
        }}
      />
      {source.name === undefined && (
        <p class="hint">Give it the option name, and it has one here.</p>
      )}
      {source.input !== undefined && (
        <Section title="Input">
          <Tree value={source.input} />
        </Section>
      )}
      {(status === 'Done' || status === 'Failed') && (
        <Section title={status === 'Done' ? 'Value' : 'Error'}>
          {outcome ? (
            <Tree value={outcome.val} />
          ) : (
            <p class="hint">
              Values are kept for the last {KEPT_VALUES} runs. Clearing the cache drops them, with
              all errors and inputs.
            </p>
          )}
        </Section>
      )}
    </>
  )
}
