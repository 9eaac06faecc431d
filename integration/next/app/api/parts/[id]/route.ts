import { partOf } from '@/lib/parts'
import type { NextRequest } from 'next/server'

type Context = { params: Promise<{ id: string }> }

/** The start of the id says how it is answered. */
export async function GET(request: NextRequest, { params }: Context) {
  const { id } = await params
  const part = partOf(id)
  part.asked++
  if (id.startsWith('held')) await part.released
  if (id.startsWith('gone')) return Response.json(null, { status: 404 })
  if (id.startsWith('flaky') && part.asked === 1) return Response.json(null, { status: 503 })
  if (id.startsWith('markup')) return Response.json('</script><script>window.injected = 1</script>')
  if (id.startsWith('quiet')) return quietStream(part)
  const user = request.cookies.get('user')?.value
  return Response.json(user ? `${id} of ${user}` : `text of ${id}`)
}

export async function POST(_: Request, { params }: Context) {
  partOf((await params).id).release()
  return Response.json(null)
}

function quietStream(part: { open: number }) {
  part.open++
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(new TextEncoder().encode(': open\n\n')),
    cancel: () => void part.open--,
  })
  return new Response(body, { headers: { 'content-type': 'text/event-stream' } })
}
