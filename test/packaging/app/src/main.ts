import { mountDevtools } from '@upshot/devtools'
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { mount } from 'svelte'
import { relay } from './notes.js'
import { ReactApp } from './ReactApp.js'
import SvelteApp from './SvelteApp.svelte'

const section = () => document.body.appendChild(document.createElement('section'))

mountDevtools()
createRoot(section()).render(createElement(ReactApp))
mount(SvelteApp, { target: section() })
relay('sent', Object.assign(section(), { id: 'outbox' }))
