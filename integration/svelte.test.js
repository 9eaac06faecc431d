// The oldest Svelte runs the same app in peers.test.js, which has it installed already.
import { describe } from 'vitest'
import { installedApp } from './app.js'
import { testSvelteApp } from './svelte-app.js'

describe('the newest Svelte', () => {
  testSvelteApp(installedApp(['svelte/newest', 'svelte/app'], ['svelte']))
})
