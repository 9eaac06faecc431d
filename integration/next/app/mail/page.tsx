import { Mail } from '@/app/parts'
import { Loaded } from './loaded'

export default function Page() {
  return (
    <Loaded folder="inbox">
      <Mail id="inbox" of="inbox" />
    </Loaded>
  )
}
