import { Result, setHost } from '@upshot/core'
import { map } from 'nanostores'
import * as v from 'valibot'

/** The largest value of each dial: two times in ms, and a percentage. */
export const limits = { latency: 3000, jitter: 3000, failureRate: 100 }

const upTo = (limit: number) => v.pipe(v.number(), v.minValue(0), v.maxValue(limit))

const Faults = v.object({
  latency: upTo(limits.latency),
  jitter: upTo(limits.jitter),
  failureRate: upTo(limits.failureRate),
  offline: v.boolean(),
})
export type Faults = v.InferOutput<typeof Faults>

export const presets = {
  Perfect: { latency: 0, jitter: 0, failureRate: 0, offline: false },
  Normal: { latency: 300, jitter: 100, failureRate: 0, offline: false },
  Slow: { latency: 1500, jitter: 1000, failureRate: 0, offline: false },
  Flaky: { latency: 300, jitter: 1200, failureRate: 40, offline: false },
} satisfies Record<string, Faults>

const key = 'upshot-faults'

// Storage may be switched off, or hold anything.
const stored = () => Result.from(() => v.parse(Faults, JSON.parse(localStorage.getItem(key) ?? '')))

/**
 * What is wrong with the network. All tabs of a browser share it, as they do a real one: they
 * have one outbox, and any of them may be the one that sends.
 */
export const faults = map<Faults>(stored().unwrapOr(presets.Normal))

export function setFaults(change: Partial<Faults>) {
  faults.set({ ...faults.get(), ...change })
  Result.from(() => localStorage.setItem(key, JSON.stringify(faults.get())))
}

const catchUp = () => stored().inspect(faults.set)
addEventListener('storage', (event) => event.key === key && catchUp())
addEventListener('pageshow', ({ persisted }) => persisted && catchUp())

export const isOnline = () => navigator.onLine && !faults.get().offline

/** How many ms one leg of a trip takes, this time. */
export const oneWay = () => (faults.get().latency + Math.random() * faults.get().jitter) / 2

// To Upshot, the Offline switch is as real as the browser's own lack of a network.
setHost({ isOnline, subscribe: (changed) => faults.listen(changed) })
