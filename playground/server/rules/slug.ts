/** The address for a title: its words, in whatever script, in lower case and joined by hyphens. */
export function slugOf(title: string): string {
  const words = title
    .normalize('NFKC')
    .toLowerCase()
    .replace(/['’\p{Variation_Selector}]/gu, '')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)
  return [...(words?.join('-') ?? 'article')].slice(0, 60).join('').replace(/-$/, '')
}
