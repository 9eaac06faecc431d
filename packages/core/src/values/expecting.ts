/**
 * `Out`, as a return type that also infers `Hint` from what the caller expects. So the expected type
 * reaches a callback, where `Ok({ kind: 'x' })` keeps its literal as it does after `return`.
 *
 * The compiler infers into both branches of a condition that is still open. `Call` holds this one open
 * until the call is resolved: it is a spare type parameter of that call, `Call = unknown`.
 */
export type Expecting<Call, Hint, Out> = Call extends never ? Hint : Out
