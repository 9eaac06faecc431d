export * from '@upshot/trpc'
