export * from '@upshot/openapi'
