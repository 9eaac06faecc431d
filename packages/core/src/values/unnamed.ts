/**
 * `T`, without the name of the alias that it defines. A user's declaration file cannot import a type
 * that the package does not export. Given one with no name, the compiler writes it out in full.
 */
export type Unnamed<T> = [T][0]
