import { partOf } from '@/lib/parts'

export async function GET(_: Request, { params }: { params: Promise<{ id: string }> }) {
  const { asked, open } = partOf((await params).id)
  return Response.json({ asked, open })
}
