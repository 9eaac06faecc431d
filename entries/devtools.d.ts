export * from '@upshot/devtools'
