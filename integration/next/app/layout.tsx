import { CacheProvider } from '@upshot/react'
import type { ReactNode } from 'react'

export const metadata = { title: 'Notes', icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <CacheProvider>{children}</CacheProvider>
      </body>
    </html>
  )
}
