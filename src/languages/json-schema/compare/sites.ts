// How a message names and places a schema. That goes by where it is written, so every route to it gives the same message.
import type { ChangePlace } from '../../../engines/comparison/changes.js';
import type { Schema } from '../../../engines/json-schema/schema.js';
import { fileName } from '../../../load/urls.js';
import type { JsonPath } from '../../../util/json.js';
import { quote } from '../../../util/words.js';
import type { View } from '../evaluation.js';

export interface Site {
  /** Such as `Order.lines[].price`. Empty for the root of a file. */
  readonly name: string;
  /** The schema whose line stands for it. */
  readonly schema: View;
}

const CONTAINERS = new Set(['$defs', 'definitions']);
const BRANCHING = new Set(['allOf', 'anyOf', 'oneOf', 'dependentSchemas', 'dependencies']);
const CONDITIONAL = new Set(['then', 'else', 'dependentSchemas', 'dependencies']);
const STEPS = new Map([
  ['items', '[]'],
  ['additionalItems', '[]'],
  ['unevaluatedItems', '[]'],
  ['additionalProperties', '*'],
  ['unevaluatedProperties', '*'],
  ['if', ''],
  ['then', ''],
  ['else', ''],
  ['not', ''],
]);

export function joinName(name: string, step: string): string {
  return name === '' || step === '' || step.startsWith('[') ? name + step : `${name}.${step}`;
}

function readPath(path: JsonPath): { name: string; isConditional: boolean } {
  const steps = path.map(String).reverse();
  let name = '';
  let isConditional = false;
  for (let keyword = steps.pop(); keyword !== undefined; keyword = steps.pop()) {
    const isTuple = keyword === 'prefixItems' || (keyword === 'items' && /^\d+$/.test(steps.at(-1) ?? ''));
    isConditional ||= CONDITIONAL.has(keyword);
    if (CONTAINERS.has(keyword)) name = steps.pop() ?? '';
    else if (BRANCHING.has(keyword)) steps.pop();
    else if (isTuple) name = joinName(name, `[${steps.pop()}]`);
    else if (keyword === 'properties' || keyword === 'patternProperties') name = joinName(name, steps.pop() ?? '');
    else name = joinName(name, STEPS.get(keyword) ?? keyword);
  }
  return { name, isConditional };
}

/** Undefined for a schema that no file has. */
export function siteOf(schema: Schema | undefined): Site | undefined {
  if (!schema || !('origin' in schema)) return undefined;
  const view = schema as View;
  return { name: readPath(view.origin.path).name, schema: view };
}

export function below({ name, schema }: Site, step: string): Site {
  return { name: joinName(name, step), schema };
}

export function placeOf({ schema: { origin } }: Site, keyword?: string): ChangePlace {
  const { source } = origin.tree.file;
  const has = keyword !== undefined && typeof origin.value === 'object' && keyword in origin.value;
  return { url: source.url, line: source.lineOf(has ? [...origin.path, keyword] : origin.path) };
}

export function subjectOf({ name, schema: { origin } }: Site): string {
  const { url } = origin.tree.file.source;
  // A schema that is written in the description has a pointer in its URL.
  const root = url.includes('#') ? 'the schema' : fileName(url);
  const subject = name === '' ? root : quote(name);
  return readPath(origin.path).isConditional ? `${subject} (under a condition)` : subject;
}
