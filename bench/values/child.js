// Times one contender, alone in this process so that no other shapes what the JIT learns.
import { ok } from 'node:assert'
import { isDeepStrictEqual } from 'node:util'
import { do_not_optimize, measure } from 'mitata'

const [file, name, size] = process.argv.slice(2)
const { contenders } = await import(file)
const { item, run, expected } = await contenders[name]()
const numbers = Array.from({ length: +size }, (_, n) => n)
const items = numbers.map((n) => item(n))

// Work that has no peer to agree with says what it expects.
const output = await run(items)
if (expected) ok(isDeepStrictEqual(output, expected(numbers)), `${name} gave a wrong answer.`)

function once() {
  const output = run(items)
  do_not_optimize(output)
  return output
}
await measure(once, { min_cpu_time: 150e6, min_samples: 1, warmup_samples: 0 })
const { p50 } = await measure(once, { min_cpu_time: 350e6, min_samples: 3, warmup_samples: 0 })
console.log(JSON.stringify({ value: p50 / size, answer: expected ? undefined : output }))
