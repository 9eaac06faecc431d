<script lang="ts">
  import { createElement, StrictMode, type ComponentType } from 'react'
  import { createRoot } from 'react-dom/client'
  import { Boundary } from '../react/ui/Boundary'

  const { component }: { component: ComponentType } = $props()

  function render(element: HTMLElement) {
    const root = createRoot(element)
    root.render(
      createElement(
        StrictMode,
        null,
        createElement(Boundary, { children: createElement(component) }),
      ),
    )
    return () => root.unmount()
  }
</script>

<div class="stack" {@attach render}></div>
