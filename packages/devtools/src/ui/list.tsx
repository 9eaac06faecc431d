/** @jsxImportSource preact */
import type { ComponentChildren } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { ROW_HEIGHT } from './styles.js'

/** Rows drawn past each edge, so that scrolling shows no gap. */
const SPARE = 3

interface Props<T> {
  label: string
  items: readonly T[]
  selected: T | undefined
  onSelect(item: NoInfer<T>): void
  /** Gives the content of each of the rows that are in view. */
  draw(inView: T[]): ComponentChildren[]
}

/** A list of any length, which draws only the rows in view. It is one stop for the Tab key. */
export function List<T>({ label, items, selected, onSelect, draw }: Props<T>) {
  const box = useRef<HTMLDivElement>(null)
  const [top, setTop] = useState(0)
  const [height, setHeight] = useState(innerHeight)

  useLayoutEffect(() => {
    if (typeof ResizeObserver === 'undefined') return
    const observer = new ResizeObserver(([change]) => setHeight(change!.contentRect.height))
    observer.observe(box.current!)
    return () => observer.disconnect()
  }, [])

  // Once scrolled, the rows stay where they are while others come and go above them.
  const drawn = useRef(items)
  useLayoutEffect(() => {
    const [before, element] = [drawn.current, box.current!]
    drawn.current = items
    if (before === items || !element.scrollTop) return
    const was = Math.floor(element.scrollTop / ROW_HEIGHT)
    const is = items.indexOf(before[was]!)
    if (is >= 0 && is !== was) element.scrollTop += (is - was) * ROW_HEIGHT
    setTop(element.scrollTop)
  }, [items])

  // On a narrow screen, picking a row makes the list shorter.
  useLayoutEffect(() => {
    const index = drawn.current.indexOf(selected!)
    if (index >= 0) reveal(box.current!, index)
  }, [selected, height])

  const page = Math.max(1, Math.floor(height / ROW_HEIGHT))
  const first = Math.max(0, Math.min(Math.floor(top / ROW_HEIGHT), items.length - page) - SPARE)
  const inView = items.slice(first, first + page + 2 * SPARE)
  const active = inView.indexOf(selected!)

  function step(event: KeyboardEvent) {
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    }
    const by = steps[event.key]
    if (!by) return
    event.preventDefault()
    const index = Math.max(0, Math.min(items.indexOf(selected!) + by, items.length - 1))
    reveal(box.current!, index)
    setTop(box.current!.scrollTop)
    onSelect(items[index]!)
  }

  return (
    <div
      ref={box}
      class="list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={active < 0 ? undefined : `row-${first + active}`}
      tabIndex={0}
      onScroll={(event) => setTop(event.currentTarget.scrollTop)}
      onKeyDown={step}
    >
      <div
        style={{ height: `${items.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}
      >
        {draw(inView).map((content, i) => (
          <div
            key={first + i}
            id={`row-${first + i}`}
            role="option"
            aria-selected={i === active}
            aria-posinset={first + i + 1}
            aria-setsize={items.length}
            onClick={() => onSelect(inView[i]!)}
          >
            {content}
          </div>
        ))}
      </div>
    </div>
  )
}

/** Scrolls no further than it takes to show a row. */
function reveal(list: HTMLElement, index: number) {
  const lowest = (index + 1) * ROW_HEIGHT - list.clientHeight
  list.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(list.scrollTop, lowest))
}
