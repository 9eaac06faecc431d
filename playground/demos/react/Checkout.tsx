import { Match } from '@upshot/react'
import { useState } from 'react'
import { add, pay, refund, ship, start } from '../order'
import { Step } from './Step'

export function Checkout() {
  const [order, set] = useState(start)
  const again = { 'Start again': () => set(start()) }

  return (
    <Match
      value={order}
      Cart={(cart) => (
        <Step
          title="In the cart"
          moves={{
            'Add a book': () => set(add(cart)),
            Pay: () => set(pay(cart)),
          }}
        >
          Books: {cart.books}
        </Step>
      )}
      Paid={(paid) => (
        <Step
          title="Paid"
          moves={{
            Refund: () => set(refund(paid)),
            Ship: () => set(ship(paid)),
          }}
        >
          We have your €{paid.euros}.
        </Step>
      )}
      Shipped={({ parcel }) => (
        <Step title="Shipped" moves={again}>
          Parcel {parcel} is on its way.
        </Step>
      )}
      Refunded={({ euros }) => (
        <Step title="Refunded" moves={again}>
          You have your €{euros} back.
        </Step>
      )}
    />
  )
}
