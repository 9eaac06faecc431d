'use server'
import { renameNote } from '@/lib/db'

export async function rename({ id, title }: { id: string; title: string }) {
  return (await renameNote(id, title)).toJSON()
}
