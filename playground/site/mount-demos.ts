import { mount } from 'svelte'
import Demos from './Demos.svelte'

mount(Demos, { target: document.getElementById('app')! })
