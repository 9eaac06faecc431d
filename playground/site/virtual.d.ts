declare module 'virtual:demo-sources' {
  /** Highlighted HTML, by path within `demos/`. */
  const sources: Record<string, string>
  export default sources
}
