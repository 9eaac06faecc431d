export * from '@upshot/svelte'
