import type { Cache } from '@upshot/core'

declare global {
  namespace App {
    interface Locals {
      cache: Cache
    }
  }
}
