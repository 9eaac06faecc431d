import type { ReactNode } from 'react'
import { Cached } from './cache'

export const metadata = { title: 'Notes', icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Cached>{children}</Cached>
      </body>
    </html>
  )
}
