import type { Sample } from '../../../engines/contract/sample.js';

const COMPACT_SYNTAX =
  /^[ \t]*((default[ \t]+)?namespace|datatypes)\b[^\n=]{0,100}=\s*["'i]|^[ \t]*(start\s*[|&]?=|grammar\s*\{|include\s+["'])|\b(element|attribute)\s+[^\s{]{1,200}\s*\{/m;

export function resemblesCompact({ syntax, start }: Sample): boolean {
  return syntax === 'text' && !start.startsWith('<') && COMPACT_SYNTAX.test(start);
}
