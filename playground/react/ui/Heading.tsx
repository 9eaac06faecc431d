/** The heading of a page, which is also the title of its tab. */
export function Heading({ text }: { text: string }) {
  return (
    <>
      <title>{`${text} · Slow News`}</title>
      <h1 dir="auto">{text}</h1>
    </>
  )
}
