import type { Analysis } from '../../src/analysis/analysis.js';
import { hasOwnKeywords } from '../../src/description/composition.js';
import { at, type Node } from '../../src/description/node.js';
import { NODE_TYPES } from '../../src/description/openapi/node-types.js';
import { isKeywordLike, KEYWORD } from '../../src/description/openapi/spellings.js';
import type { Change, FixPlan } from '../../src/fix/plan.js';
import type { Link } from '../../src/links/link.js';
import { isList, isObject, type JsonObject } from '../../src/util/json.js';

export function hasKeyword(object: JsonObject, except?: string): boolean {
  return Object.keys(object).some((key) => key !== except && isKeywordLike(key));
}

/** A dropped field lives on as an extension, so that nothing its author wrote is lost. */
export function fieldRenames({ fields }: Link): Change[] {
  const names = new Set(fields.map(({ name }) => name));
  return fields.flatMap(({ role, name, means = `x-${name}`, place }) => {
    if (role !== 'legacy' || names.has(means)) return [];
    names.add(means);
    return { rename: place, to: means };
  });
}

export function typeRenames({ type, schemaType }: Link, { workspace }: Analysis): Change[] {
  const current = type && !schemaType ? workspace.registry.renamed(type.value) : undefined;
  return type && current ? [{ set: type.place, to: current.name }] : [];
}

/** Whether a `schema` means anything in this object, in this version of OpenAPI. */
function takesSchema({ type, value }: Node, { description }: Analysis): boolean {
  if (description.kind.listsMediaTypes) return type === NODE_TYPES.Response || value.in === 'body';
  return type.fields.has('schema') && type !== NODE_TYPES.Response && !('content' in value || 'itemSchema' in value);
}

/** Takes the link's keyword, by then spelt `name`, into the `schema` beside it. Undefined when that is no sure thing. */
export function moveIntoSchema({ holder, keyword }: Link, name: string, analysis: Analysis): Change[] | undefined {
  const { schema, $ref } = holder.value;
  if (!takesSchema(holder, analysis) || $ref !== undefined || hasKeyword(holder.value, keyword)) return undefined;
  if (schema === undefined) return [{ wrap: at(holder, keyword), under: 'schema' }];
  if (!isObject(schema) || name in schema || hasKeyword(schema)) return undefined;
  const move = { move: at(holder, keyword), into: at(holder, 'schema') };
  if (hasOwnKeywords(analysis.description, schema)) return [move];
  // Beside the `$ref` it would be ignored.
  const sole = Object.keys(schema).length === 1 && name !== 'allOf';
  return sole ? [{ wrap: at(holder, 'schema', '$ref'), under: 'allOf', inList: true }, move] : undefined;
}

function singleFix(link: Link, analysis: Analysis): FixPlan | undefined {
  if (hasKeyword(link.holder.value, link.keyword)) return undefined;
  const move = link.inSchema ? undefined : moveIntoSchema(link, KEYWORD, analysis);
  const changes = [{ rename: link.place, to: KEYWORD }, ...fieldRenames(link), ...typeRenames(link, analysis)];
  return { description: 'Use the current spelling', safe: true, changes: [...changes, ...(move ?? [])] };
}

function listFix(items: readonly Link[], analysis: Analysis): FixPlan | undefined {
  const [first] = items as [Link];
  const { holder, keyword } = first;
  const layers = items.map(({ type }) => type && analysis.workspace.registry.renamed(type.value)?.layer);
  const layered = layers.includes('rules') && layers.filter((layer) => layer !== 'rules').length <= 1;
  const name = layered && !/firstof/i.test(keyword) ? 'allOf' : 'anyOf';
  const move = first.inSchema ? [] : moveIntoSchema(first, name, analysis);
  if (!move || name in holder.value) return undefined;
  const itemChanges = items.flatMap((item): Change[] => {
    const isWrapped = typeof item.place.steps.at(-1) === 'string';
    const last = isWrapped ? { rename: item.place, to: KEYWORD } : { wrap: item.place, under: KEYWORD };
    return [...fieldRenames(item), ...typeRenames(item, analysis), last];
  });
  const changes = [{ rename: at(holder, keyword), to: name }, ...itemChanges, ...move];
  return { description: `Turn the list into \`${name}\``, safe: false, changes };
}

/** For all the links under one earlier keyword. */
export function keywordFix(links: readonly Link[], analysis: Analysis): FixPlan | undefined {
  const [first] = links as [Link];
  if (!links.every(({ value }) => isObject(value))) return undefined;
  return isList(first.holder.value[first.keyword]) ? listFix(links, analysis) : singleFix(first, analysis);
}
