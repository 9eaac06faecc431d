import { mountDevtools } from '@upshot/devtools'
import { mount } from 'svelte'
import { cache } from '../shared/data'
import App from './App.svelte'

// An app would leave this out of production. Here the panel is part of the show.
mountDevtools({ cache })

mount(App, { target: document.getElementById('app')! })
