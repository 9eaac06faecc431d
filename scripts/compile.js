// Compiles all packages together, since they must agree on the short name of each property.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import ts from 'typescript'
import { finishComponents } from './components.js'
import { packages, shortNamesFile } from './packages.js'
import { binOf, root, run } from './run.js'
import { chooseShortNames } from './short-names/index.js'
import { renameProperties } from './short-names/rename.js'

const parsed = new Map()

/** A program that shares its parsed files with the others. */
function programOf(fileNames, options) {
  const host = ts.createCompilerHost(options)
  const parse = host.getSourceFile
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  host.getSourceFile = (name, ...rest) => {
    if (!parsed.has(name)) parsed.set(name, parse(name, ...rest))
    return parsed.get(name)
  }
  return ts.createProgram(fileNames, options, host)
}

function stopFor(diagnostics) {
  if (!diagnostics.length) return
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
  process.exit(1)
}

function isOurs({ fileName }) {
  const [top, ...rest] = relative(root, fileName).split(sep)
  return top === 'packages' && !rest.includes('node_modules')
}

/** Checks a package and writes its declarations, which the packages after it read. */
async function declare({ folder, manifest }) {
  // Standard output is left alone: `npm pack --json` runs this script.
  console.error(`Building ${manifest.name}`)
  rmSync(join(folder, 'dist'), { recursive: true, force: true })
  if (manifest.exports['.'].svelte) {
    // Only its components are kept: for the modules, it writes no source maps and reports no errors.
    const command = [binOf('@sveltejs/package', 'svelte-package'), '-i', 'src']
    const options = { cwd: folder, stdio: ['ignore', 2, 2] }
    run(process.execPath, [...command, '--tsconfig', 'tsconfig.build.json'], options)
    await finishComponents(join(folder, 'dist'))
  }
  const config = ts.getParsedCommandLineOfConfigFile(
    join(folder, 'tsconfig.build.json'),
    {},
    ts.sys,
  )
  stopFor(config.errors)
  const program = programOf(config.fileNames, config.options)
  stopFor([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()])
  stopFor([...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()])
  stopFor(program.emit(undefined, undefined, undefined, /* declarations only */ true).diagnostics)
  return program
}

const componentsOf = ({ folder }) =>
  readdirSync(join(folder, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.svelte') && !file.includes('fixtures'))
    .map((file) => readFileSync(join(folder, 'src', file), 'utf8'))

/** Writes the `dist` folder of every package. Exits if the source has a type error. */
export async function compile() {
  const programs = []
  for (const one of packages) programs.push(await declare(one))

  const entryFiles = packages
    .flatMap(({ entries }) => entries)
    .filter(({ name }) => !name.endsWith('/internal'))
    .map(({ declarations }) => declarations)
  const { short, kept } = chooseShortNames({
    programs,
    api: programOf(entryFiles, programs[0].getCompilerOptions()),
    entryFiles,
    otherCode: packages.flatMap(componentsOf).join('\n'),
    isOurs,
  })

  const transformers = { before: [renameProperties(short)] }
  for (const program of programs) {
    stopFor(program.emit(undefined, undefined, undefined, false, transformers).diagnostics)
  }
  const report = { short: Object.fromEntries(short), kept: Object.fromEntries(kept) }
  writeFileSync(shortNamesFile, JSON.stringify(report, null, 2))
}
