export const day = new Intl.DateTimeFormat('en', { dateStyle: 'long' }).format

export const moment = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' })
  .format

export const count = (n: number, noun: string) => `${n || 'No'} ${noun}${n === 1 ? '' : 's'}`

const graphemes = new Intl.Segmenter()

/** The first letter of a name, whole, even if it is an emoji. */
export const initial = (name: string) => graphemes.segment(name.trim()).containing(0)?.segment
