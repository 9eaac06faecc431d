import { union, type InferUnion } from '@upshot/core'

export const Order = union<{
  Cart: { books: number }
  Paid: { euros: number }
  Shipped: { parcel: string }
  Refunded: { euros: number }
}>()
type Orders = InferUnion<typeof Order>
export type Order = Orders['any']

// Each step takes only the state that it may follow, so shipping
// an unpaid order is a compile error.
export const start = (): Order => Order.Cart({ books: 1 })

export const add = ({ books }: Orders['Cart']) =>
  Order.Cart({ books: books + 1 })

export const pay = ({ books }: Orders['Cart']) =>
  Order.Paid({ euros: books * 12 })

export const refund = ({ euros }: Orders['Paid']) =>
  Order.Refunded({ euros })

export const ship = (_: Orders['Paid']) =>
  Order.Shipped({ parcel: crypto.randomUUID().slice(0, 8) })
