export * from '@upshot/react'
