/**
 * Anything at all. As a constraint it makes the compiler keep literal types, in fields too, without
 * turning arrays read-only as a `const` type parameter would.
 */
export type Literal = '' | 0 | boolean | null | undefined | void | {} | { [key: string]: Literal }
