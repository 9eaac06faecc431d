import { mount } from 'svelte'
import NetworkPanel from './NetworkPanel.svelte'

mount(NetworkPanel, { target: document.querySelector('.workbench')! })
