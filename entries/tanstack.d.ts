export * from '@upshot/core/tanstack'
