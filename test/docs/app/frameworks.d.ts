// The parts of SvelteKit and Next.js that the examples import.
declare module '$app/environment' {
  export const browser: boolean
}

declare module '$app/forms' {
  export function enhance(form: HTMLFormElement, submit?: unknown): { destroy(): void }
}

declare module 'next/server' {
  export function after(callback: () => void): void
}
