import { Mail } from '@/app/parts'

export default function Page() {
  return <Mail id="plain" of="inbox" />
}
