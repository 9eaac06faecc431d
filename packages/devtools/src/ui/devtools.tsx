/** @jsxImportSource preact */
import { Result } from '@upshot/core'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Probe } from '../model/probe.js'
import { Logo, overridesText } from './parts.js'
import { Panel } from './panel.js'
import { useRedraw } from './redraw.js'

const WAS_OPEN = 'upshot-devtools-open'

/** The button, or the panel that it opens. A tab remembers which, unless storage is switched off. */
export function Devtools({ probe, host }: { probe: Probe; host: Element }) {
  const [isOpen, setIsOpen] = useState(() =>
    Result.from(() => !!sessionStorage.getItem(WAS_OPEN)).unwrapOr(false),
  )
  // Focus moves only when the user has asked for something.
  const [takesFocus, setTakesFocus] = useState(false)
  const button = useRef<HTMLButtonElement>(null)
  const redraw = useRedraw()

  useLayoutEffect(() => probe.overrides.watch(redraw), [probe, redraw])
  // For the page's own styles, which may want to make room.
  useLayoutEffect(() => void host.toggleAttribute('open', isOpen), [host, isOpen])
  useLayoutEffect(() => {
    if (takesFocus && !isOpen) button.current?.focus()
  }, [takesFocus, isOpen])

  function toggle() {
    Result.from(() => sessionStorage.setItem(WAS_OPEN, isOpen ? '' : 'yes'))
    setIsOpen(!isOpen)
    setTakesFocus(true)
  }

  if (isOpen) return <Panel probe={probe} takesFocus={takesFocus} onClose={toggle} />
  const warning = overridesText(probe.overrides)
  const label = warning ? `Open Upshot devtools (${warning})` : 'Open Upshot devtools'
  return (
    <button
      ref={button}
      class="opener"
      part="button"
      type="button"
      aria-label={label}
      title={label}
      onClick={toggle}
    >
      <Logo />
      {warning && <span>{warning}</span>}
    </button>
  )
}
