import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { loadJsYaml } from '../../parse/libraries.js';
import { attempt } from '../../util/errors.js';
import { isObject } from '../../util/json.js';
import { readSource, type DataSource } from '../../engines/text/data-source.js';
import type { CompileContext } from '../../engines/contract/language.js';

export const PARTIAL = 'schema;';

/** Its data may have cycles, since the original dialect writes recursion as an alias inside its own anchor. */
export function readFile(resource: Resource): DataSource {
  const text = decodeText(resource);
  const isJson = /\.json(\?|$)/i.test(resource.url);
  const contentType = (resource.contentType ?? '').replace(/^[^;]*/, 'application/yaml');
  const source = readSource(isJson ? resource : { ...resource, contentType });
  if (isJson || !/&\S/.test(text) || !/\*\S/.test(text)) return source;
  const yaml = loadJsYaml();
  try {
    return { ...source, data: yaml.load(text, { schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag) }) };
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    return source.fail([], 'The file is not valid YAML.');
  }
}

export function partialNames({ data }: DataSource): string[] {
  const keys = isObject(data) ? Object.keys(data) : [];
  return keys.filter((key) => key.startsWith(PARTIAL)).map((key) => key.slice(PARTIAL.length));
}

/** pykwalify is given its partial schemas as more files, which lie beside the main one. */
export async function filesBeside(target: Resource, context: CompileContext): Promise<DataSource[]> {
  const files: DataSource[] = [];
  for (const url of context.list(new URL('.', target.url).href, target)) {
    if (url === target.url || !/\.(ya?ml|json)$/i.test(url)) continue;
    const resource = await context.load(url, target).catch(() => undefined);
    const file = resource && attempt(() => decodeText(resource).includes(PARTIAL) && readFile(resource));
    if (file) files.push(file);
  }
  return files;
}
