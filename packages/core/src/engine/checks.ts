import { isPlain } from '../values/guards.js'
import { checkFunction, wrong } from '../values/kind.js'
import { checkAmounts } from './timers.js'

/** How our other packages check their arguments, so that all errors read alike. */
export const checks = { wrong, function: checkFunction, amounts: checkAmounts, isPlain }
