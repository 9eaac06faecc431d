import { cpus, totalmem } from 'node:os'

/** The software that a run used, by name. Sections add what they start. */
export const versions = { Node: process.versions.node }

export function machine() {
  const [{ model }, ...others] = cpus()
  const software = Object.entries(versions).map((pair) => pair.join(' '))
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  return `${model.trim()}, ${others.length + 1} cores, ${memory}, ${process.platform}; ${software.join(', ')}.`
}
