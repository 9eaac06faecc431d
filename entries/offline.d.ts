export * from '@upshot/offline'
