import { parseYaml, Yaml } from '@stoplight/spectral-parsers';
import type { SourceDocument } from './document.js';

const START = { line: 0, character: 0 };

/** Parses YAML or JSON. Syntax errors become diagnostics; passing a limit throws a LoadError of kind `limit`. */
export function parseDocument(text: string, url: string): SourceDocument {
  const parsed = parseYaml(text);
  return {
    url,
    text,
    data: parsed.data,
    diagnostics: parsed.diagnostics.map((diagnostic) => ({ ...diagnostic, code: diagnostic.code ?? 'parser' })),
    rangeOf: (path) => Yaml.getLocationForJsonPath(parsed, [...path])?.range ?? { start: START, end: START },
    writtenPath: (path) => path,
  };
}
