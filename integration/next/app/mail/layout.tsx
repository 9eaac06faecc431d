import { Mail, Place } from '@/app/parts'
import { CacheProvider } from '@upshot/react'
import { cookies } from 'next/headers'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { Loaded } from './loaded'

async function logIn() {
  'use server'
  const jar = await cookies()
  jar.set('user', 'Bob')
}

export default async function Layout({ children }: { children: ReactNode }) {
  const owner = (await cookies()).get('user')?.value ?? 'guest'
  return (
    <CacheProvider owner={owner}>
      <Loaded folder="profile">
        <Mail id="profile" of="profile" />
      </Loaded>
      {children}
      <form action={logIn}>
        <button id="log-in">Log in as Bob</button>
      </form>
      <Link id="to-plain" href="/mail/plain" prefetch={false}>
        A page that loads nothing
      </Link>
      <Place />
    </CacheProvider>
  )
}
