import { mountDevtools } from '@upshot/devtools'
import { mount } from 'svelte'
import Demos from './Demos.svelte'

mountDevtools()
mount(Demos, { target: document.getElementById('app')! })
