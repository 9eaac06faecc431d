import { findNote } from '@/lib/db'
import { Match } from '@upshot/react'

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const found = await findNote((await params).id)
  return (
    <h1 id="title">
      <Match value={found} Ok={({ val }) => val.title} Err={({ val }) => `No note ${val.id}`} />
    </h1>
  )
}
