import { isRemote } from '../load/urls.js';
import { plainText } from '../util/plain-text.js';
import { anchored, repositoryPaths, shownPlace } from './places.js';
import type { Report } from './report.js';

const LEVELS = ['error', 'warning', 'notice', 'notice'];

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return plainText(escapeData(text).replace(/[:,]/g, encodeURIComponent));
}

export function errorCommand(message: string): string {
  return `::error title=altschema::${escapeData(plainText(message))}\n`;
}

export function format({ findings }: Report): string {
  const nameOf = repositoryPaths();
  // GitHub shows only the first few of each level, and hints share one with information.
  const lines = findings
    .toSorted((a, b) => a.severity - b.severity)
    .map((finding) => {
      const { source, range, message } = anchored(finding);
      const { start, end } = range;
      // The runner drops columns on an annotation that spans lines.
      const columns = start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 };
      const place = !isRemote(source) && {
        file: nameOf(source),
        line: start.line + 1,
        endLine: end.line + 1,
        ...columns,
      };
      const properties = Object.entries({ title: finding.code, ...place }).map(
        ([name, value]) => `${name}=${escapeProperty(String(value))}`,
      );
      return `::${LEVELS[finding.severity]} ${properties.join(',')}::${escapeData(place ? message : `${shownPlace(finding)}: ${message}`)}\n`;
    });
  return lines.join('');
}
