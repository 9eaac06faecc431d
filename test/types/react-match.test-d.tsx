import type { Done, Failed, Idle, Loading, Pending, Plain, Result } from '@upshot/core'
import { Match } from '@upshot/react'
import { describe, expectTypeOf, it } from 'vitest'
import type { NotFound, User } from './app.js'

declare const state: Loading<NotFound, User>
declare const lazy: Idle | Loading<NotFound, User>
declare const sent: Plain<Result<NotFound, User>>
declare const query: { status: 'pending' } | { status: 'success'; data: User }
declare const role: 'admin' | 'editor' | 'guest'
declare const text: string

describe('<Match>', () => {
  it('hands each branch its variant', () => (
    <Match
      value={state}
      Pending={(variant) => expectTypeOf(variant).toEqualTypeOf<Pending>()}
      Failed={(variant) => expectTypeOf(variant).toEqualTypeOf<Failed<NotFound>>()}
      Done={(variant) => expectTypeOf(variant).toEqualTypeOf<Done<User>>()}
    />
  ))

  it('takes any node as a branch', () => (
    <Match value={lazy} Idle={null} Pending={<progress />} Failed="Sorry" Done={1} />
  ))

  it('narrows beside _otherwise, which takes the rest', () => (
    <Match
      value={lazy}
      Done={({ val }) => expectTypeOf(val).toEqualTypeOf<User>()}
      _otherwise={(rest) => expectTypeOf(rest).toEqualTypeOf(lazy)}
    />
  ))

  it('takes the plain form', () => (
    <Match
      value={sent}
      Ok={({ val }) => expectTypeOf(val).toEqualTypeOf<User>()}
      Err={({ val }) => expectTypeOf(val).toEqualTypeOf<NotFound>()}
    />
  ))

  it('narrows by another discriminant', () => (
    <>
      <Match
        value={query}
        by="status"
        pending="…"
        success={({ data }) => expectTypeOf(data).toEqualTypeOf<User>()}
      />
      {/* @ts-expect-error no such field */}
      <Match value={query} by="kind" _otherwise="…" />
    </>
  ))

  it('takes a union of strings as it is', () => (
    <Match value={role} admin={(is) => expectTypeOf(is).toEqualTypeOf<'admin'>()} _otherwise="" />
  ))

  it('needs _otherwise for any string', () => (
    <>
      <Match value={text} yes="Yes" _otherwise="No" />
      {/* @ts-expect-error other strings have no branch */}
      <Match value={text} yes="Yes" />
    </>
  ))

  it('refuses a branch for Idle where it cannot occur', () => (
    // @ts-expect-error the state is never Idle
    <Match value={state} Idle="" Pending="" Failed="" Done="" />
  ))

  it('refuses a branch that gives no node', () => (
    // @ts-expect-error a User cannot be rendered
    <Match value={state} Done={({ val }) => val} _otherwise="" />
  ))
})
