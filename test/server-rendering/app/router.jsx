// An app for React Router's framework mode, as its Vite plugin would hand it to the router.
import { createCache, dehydrate } from '@upshot/core'
import { CacheProvider, Hydrate, useResource, useSuspenseResource } from '@upshot/react'
import { Suspense } from 'react'
import { Outlet, Scripts, useLoaderData } from 'react-router'

const route = { module: '/route.js', imports: [] }

export const manifest = {
  entry: { module: '/entry.js', imports: [] },
  url: '/manifest.js',
  version: '1',
  routes: {
    root: { ...route, id: 'root', path: '' },
    users: { ...route, id: 'users', parentId: 'root', path: 'users', hasLoader: true },
  },
}

export function routeModules(user) {
  function Root() {
    return (
      <html lang="en">
        <head />
        <body>
          <CacheProvider>
            <Outlet />
          </CacheProvider>
          <Scripts />
        </body>
      </html>
    )
  }

  function loader() {
    const cache = createCache()
    for (const id of [1, 2]) cache.load(user(id))
    return dehydrate(cache, { underWay: true })
  }

  const Name = ({ id }) => <p id={`user-${id}`}>{useSuspenseResource(user(id))[0].val}</p>
  const Outside = () => <p id="outside">{useResource(user(1))[0]._state}</p>

  function Users() {
    return (
      <Hydrate data={useLoaderData()}>
        <Outside />
        {[1, 2].map((id) => (
          <Suspense key={id} fallback={<p id={`user-${id}`}>fallback</p>}>
            <Name id={id} />
          </Suspense>
        ))}
      </Hydrate>
    )
  }

  return { root: { default: Root }, users: { default: Users, loader } }
}
