declare module '$app/state' {
  export const page: { data: Record<string, unknown> }
}
