/**
 * The key of an async iterable's method. Hermes has no `Symbol.asyncIterator`, and the code that
 * Babel writes for `for await` and `async function*` then uses this string. It is looked up at each
 * use, since a polyfill may load after this module.
 */
export const asyncIteratorKey = (): typeof Symbol.asyncIterator =>
  Symbol.asyncIterator ?? '@@asyncIterator'

/** Lets `for await` loop over an iterator. */
export function iterable<T>(iterator: AsyncIterator<T>): AsyncIterableIterator<T> {
  return Object.assign(iterator, {
    [asyncIteratorKey()]: () => iterator,
  }) as AsyncIterableIterator<T>
}
