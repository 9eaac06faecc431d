import { mount } from 'svelte'
import { keepFocusNearby } from '../shared/navigation'
import Header from './Header.svelte'

mount(Header, { target: document.body, anchor: document.body.firstChild! })
keepFocusNearby(document.getElementById('app') ?? document.body)
