declare module '$app/state' {
  export const page: { data: { dehydrated?: import('@upshot/core').Dehydrated } }
}
