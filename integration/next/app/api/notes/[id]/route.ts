import { findNote } from '@/lib/db'

export async function GET(_: Request, { params }: { params: Promise<{ id: string }> }) {
  return Response.json(await findNote((await params).id))
}
