import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'

export default { plugins: [react(), svelte({ configFile: false })] }
