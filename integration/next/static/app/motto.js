import { Ok, resource } from '@upshot/core'

export const motto = resource('motto', async () => Ok('Steady'))
