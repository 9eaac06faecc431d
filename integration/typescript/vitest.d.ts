// All that the type tests use of Vitest, whose own declarations need a newer compiler.
export { expectTypeOf } from 'expect-type'
export declare function describe(name: string, body: () => unknown): void
export declare function it(name: string, body: () => unknown): void
export declare function test(name: string, body: () => unknown): void
