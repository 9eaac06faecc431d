/** @jsxImportSource preact */
// Small pieces that several parts of the panel use.
import type { ComponentChildren } from 'preact'
import type { Overrides } from '../model/overrides.js'

const PATHS = {
  close: 'M4 4l8 8M12 4l-8 8',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
}

export const Icon = ({ name }: { name: keyof typeof PATHS }) => (
  <svg viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
)

export const Logo = () => (
  <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
    <rect width="32" height="32" rx="8" fill="#232338" />
    <path d="M8.5 20.5v3" stroke="#fbbf24" />
    <path d="M16 15.5v8" stroke="#fb7185" />
    <path d="M23.5 8.5v15" stroke="#34d399" />
  </svg>
)

export const Badge = ({ state, children }: { state: string; children?: ComponentChildren }) => (
  <span class="badge" data-state={state}>
    {children ?? state}
  </span>
)

/** A name with its input, cut to one line. */
export const Label = ({ name, input }: { name: string; input: string }) => (
  <span class="label">
    <b>{name}</b> {input}
  </span>
)

export const Section = ({ title, children }: { title: string; children: ComponentChildren }) => (
  <div class="section" role="group" aria-label={title}>
    <h4>{title}</h4>
    {children}
  </div>
)

/** Terms and what they stand at. One with nothing to say is left out. */
export const Facts = ({ facts }: { facts: Record<string, ComponentChildren> }) => (
  <dl>
    {Object.entries(facts).map(
      ([term, fact]) =>
        !!fact && (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </div>
        ),
    )}
  </dl>
)

export const Filter = (props: { label: string; value: string; onChange(value: string): void }) => (
  <input
    type="search"
    aria-label={props.label}
    placeholder={props.label}
    spellcheck={false}
    value={props.value}
    onInput={(event) => props.onChange(event.currentTarget.value)}
  />
)

/** What the app is being made to believe, or `''`. */
export const overridesText = ({ forcedCount, isOffline }: Overrides): string =>
  [forcedCount && `${forcedCount} forced`, isOffline && 'offline'].filter(Boolean).join(', ')
