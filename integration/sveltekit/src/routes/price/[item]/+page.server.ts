import { priceOf } from '$lib/server/prices'

export const load = async ({ params }) => ({ price: await priceOf(params.item) })
