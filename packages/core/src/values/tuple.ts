/**
 * A list of fixed length, with a type for each place.
 *
 * @example
 * const entry: Tuple<[string, number]> = tuple('a', 1)
 */
export type Tuple<Items extends readonly unknown[]> = Items

/**
 * Its arguments, typed as a tuple where a literal would be typed as an array.
 *
 * @example
 * Ok(tuple('a', 1)) // Result<never, [string, number]>
 */
export function tuple<Items extends unknown[]>(...items: Items): Tuple<Items> {
  return items
}
