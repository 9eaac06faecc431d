import { useStream } from '@upshot/react'
import { useState } from 'react'
import { Problem } from '../../react/ui/Problem'
import { ask, asText, cutShort, whole, type Question } from '../answer'

export function Answer() {
  const [question, setQuestion] = useState<Question>()
  const [answer, { phase, previous, stop }] = useStream(
    question && (({ signal }) => ask(question, signal)),
    [question],
    asText,
  )

  return (
    <>
      <div className="row">
        <button
          className="button primary"
          onClick={() => setQuestion({ ...whole })}
        >
          Ask
        </button>
        <button
          className="button"
          onClick={() => setQuestion({ ...cutShort })}
        >
          Ask, and be cut off
        </button>
        <button className="button" onClick={stop}>
          Stop
        </button>
      </div>
      <p role="status">
        <span className="badge" data-state={answer._state}>
          {answer._state}, {phase._state}
        </span>
      </p>
      {/* All that has come, even after a failure. */}
      <p className="answer">{previous.unwrapOr('')}</p>
      {answer.isFailed() && (
        <Problem
          title={previous.unwrapOr('') && 'This is only a part'}
          error={answer.val}
        />
      )}
    </>
  )
}
