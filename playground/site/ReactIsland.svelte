<script lang="ts">
  import { createElement, StrictMode, type ComponentType } from 'react'
  import { createRoot } from 'react-dom/client'

  const { component }: { component: ComponentType } = $props()

  function render(element: HTMLElement) {
    const root = createRoot(element)
    root.render(createElement(StrictMode, null, createElement(component)))
    return () => root.unmount()
  }
</script>

<div class="stack" {@attach render}></div>
