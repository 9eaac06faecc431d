/**
 * `T`, without the name of the alias that it defines. A user's declaration file cannot import a type
 * that the package does not export. Given one with no name, the compiler writes it out in full.
 *
 * It serves for a conditional type, and for one without parameters. Any other gets its name back where
 * it is imported: give that a second alias there, which is not exported.
 */
export type Unnamed<T> = [T][0]
