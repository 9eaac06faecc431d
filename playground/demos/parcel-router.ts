// This file runs on the server. The browser imports only its type.
import { initTRPC, TRPCError } from '@trpc/server'
import * as v from 'valibot'

// In development, tRPC would send a stack with each error.
const t = initTRPC.create({ isDev: false })

const parcels = new Map([
  ['AB-123', { place: 'Lisbon', isSealed: false, nudges: 0, at: 0 }],
  ['CD-007', { place: 'Oslo', isSealed: true, nudges: 0, at: 0 }],
])

const Code = v.pipe(v.string(), v.regex(/^[A-Z]{2}-\d{3}$/))

const withParcel = t.procedure.input(Code).use(({ input, next }) => {
  const parcel = parcels.get(input)
  if (!parcel) throw new TRPCError({ code: 'NOT_FOUND' })
  if (parcel.isSealed) throw new TRPCError({ code: 'FORBIDDEN' })
  return next({ ctx: { parcel } })
})

export const router = t.router({
  parcel: {
    track: withParcel.query(({ ctx: { parcel } }) => ({
      place: parcel.place,
      nudges: parcel.nudges,
    })),
    nudge: withParcel.mutation(({ ctx: { parcel } }) => {
      if (Date.now() - parcel.at < 5000) {
        throw new TRPCError({ code: 'TOO_MANY_REQUESTS' })
      }
      parcel.at = Date.now()
      parcel.nudges++
    }),
  },
})
