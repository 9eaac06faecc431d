export * from '@upshot/core'
