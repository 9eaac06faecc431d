import { useEffect } from 'react'
import { redirect } from '../../shared/router'

export function Redirect({ to }: { to: string }) {
  useEffect(() => void redirect(to), [to])
  return null
}
