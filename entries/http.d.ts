export * from '@upshot/core/http'
