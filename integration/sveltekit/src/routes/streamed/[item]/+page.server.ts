import { priceOf } from '$lib/server/prices'

export const load = ({ params }) => ({ result: priceOf(params.item) })
