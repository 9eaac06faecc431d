import { join } from 'node:path'
import ts from 'typescript'

/** What an editor shows on hovering each of the variables that `file` exports, by name. */
export function hovers(folder, file) {
  const path = join(folder, file)
  const { options } = ts.getParsedCommandLineOfConfigFile(join(folder, 'tsconfig.json'), {}, ts.sys)
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [path],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
  })
  const program = service.getProgram()
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(path))
  return Object.fromEntries(
    checker.getExportsOfModule(module).map(({ name, valueDeclaration }) => {
      const info = service.getQuickInfoAtPosition(path, valueDeclaration.name.getStart())
      return [name, ts.displayPartsToString(info.displayParts).replace(`const ${name}: `, '')]
    }),
  )
}
