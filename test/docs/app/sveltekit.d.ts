declare module '$app/state' {
  export const page: { data: { cache: import('@upshot/core').Cache } }
}
