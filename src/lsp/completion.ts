import { fileURLToPath, pathToFileURL } from 'node:url';
import { formatNamed } from '../description/asyncapi/formats.js';
import type { DocumentKind } from '../description/description.js';
import { documentKindOf } from '../description/kinds.js';
import type { NodeType } from '../description/node-types.js';
import { KEYWORD } from '../description/openapi/spellings.js';
import { typeOfFile } from '../languages/lookup.js';
import { BUNDLED_TYPES } from '../languages/registry.js';
import { attempt } from '../util/errors.js';
import { entriesOf } from '../util/files.js';
import { childOf, isList, valueAt } from '../util/json.js';
import type { Checker } from './checker.js';
import type { Cursor } from './cursor.js';

export interface Choices {
  readonly kind: 'key' | 'value' | 'path' | 'fragment';
  /** What is typed before the cursor, and after it, that a choice replaces. */
  readonly before: string;
  readonly after: string;
  readonly items: readonly { readonly label: string; readonly detail?: string }[];
}

const FORMAT_VERSIONS: readonly [RegExp, string[]][] = [
  [/avro/, ['1.9.0']],
  [/google\.protobuf/, ['3', '2']],
  [/schema\+/, ['draft-07']],
  [/openapi/, ['3.0.0']],
];

/** The type of the object at a path, if the path follows no reference. */
function nodeTypeAt({ data, path: steps }: Cursor, kind: DocumentKind): NodeType | undefined {
  let type: NodeType | undefined = kind.rootType;
  let value = data;
  for (const step of steps) {
    if (!isList(value)) type = type?.named ? type.entries : (type?.fields.get(String(step)) ?? type?.entries);
    value = childOf(value, step);
  }
  return type;
}

function keysAt(cursor: Cursor): string[] {
  const kind = documentKindOf(cursor.data);
  const last = cursor.path.at(-1);
  if (last === KEYWORD) return ['type', 'location'];
  // A file that is a part of a description doesn't say what it holds.
  if (!kind) return cursor.before.startsWith('x') ? [KEYWORD] : [];
  const type = nodeTypeAt(cursor, kind);
  if (kind.usesIn) return type === kind.schemaType ? [KEYWORD] : [];
  if (kind.hasFormatOnMessage) return type?.title.startsWith('Message') && !type.named ? ['schemaFormat'] : [];
  return last === 'payload' || last === 'headers' || cursor.path.at(-2) === 'schemas' ? ['schemaFormat', 'schema'] : [];
}

function formats(): Choices['items'] {
  return BUNDLED_TYPES.flatMap(({ title, schemaFormats = [] }) =>
    schemaFormats.flatMap((format) => {
      const versions = FORMAT_VERSIONS.find(([pattern]) => pattern.test(format))?.[1];
      return (versions?.map((version) => `${format};version=${version}`) ?? [format]).map((label) => ({
        label,
        detail: title,
      }));
    }),
  );
}

/** The language of the target that is being named. False when the value is no link of ours. */
function typeAt({ data, path: steps, key }: Cursor): string | undefined | false {
  if (key === 'location' && steps.at(-1) === KEYWORD)
    return [valueAt(data, [...steps, 'type'])].find((type) => typeof type === 'string');
  if (key !== '$ref' || documentKindOf(data)?.usesIn) return false;
  const format = [0, 1]
    .map((up) => valueAt(data, [...steps.slice(0, steps.length - up), 'schemaFormat']))
    .find((each) => typeof each === 'string');
  if (format !== undefined) return formatNamed(format)?.type?.name;
  return documentKindOf(data) && ['payload', 'key'].includes(String(steps.at(-1))) ? undefined : false;
}

/** The folders, and the files that no other language claims. */
function entriesBeside(file: string, folder: string, type: string | undefined): Choices['items'] {
  const url = URL.parse(folder || '.', pathToFileURL(file).href);
  const entries =
    url?.protocol === 'file:' && url.host === '' ? entriesOf(attempt(() => fileURLToPath(url)) ?? '') : [];
  return entries
    .filter(({ name }) => !/^(\.|node_modules$)/.test(name))
    .flatMap((entry) => {
      const label = entry.name.replace(/[%#?]/g, encodeURIComponent);
      const claimed = typeOfFile(label);
      if (entry.isDirectory()) return { label: `${label}/` };
      return claimed && type !== undefined && claimed.name !== type ? [] : { label, detail: claimed?.title };
    });
}

export async function choicesAt(cursor: Cursor, file: string, checker: Checker): Promise<Choices | undefined> {
  const { key, before, after, data, path: steps } = cursor;
  if (key === undefined) {
    const absent = keysAt(cursor).filter((name) => valueAt(data, [...steps, name]) === undefined);
    return { kind: 'key', before, after, items: absent.map((label) => ({ label })) };
  }
  if (key === 'schemaFormat') return { kind: 'value', before, after, items: formats() };
  if (key === 'type' && steps.at(-1) === KEYWORD) {
    const own = ((await checker.ask('types', file)) ?? []).map((label) => ({ label }));
    return {
      kind: 'value',
      before,
      after,
      items: [...BUNDLED_TYPES.map(({ name, title }) => ({ label: name, detail: title })), ...own],
    };
  }
  const type = typeAt(cursor);
  const hash = before.indexOf('#');
  if (type === false || hash === 0) return undefined;
  if (hash < 0) {
    const cut = before.lastIndexOf('/') + 1;
    return {
      kind: 'path',
      before: before.slice(cut),
      after: after.replace(/[/#].*/s, ''),
      items: entriesBeside(file, before.slice(0, cut), type),
    };
  }
  const fragments = (await checker.ask('fragments', file, before.slice(0, hash), type)) ?? [];
  return {
    kind: 'fragment',
    before: before.slice(hash + 1),
    after,
    items: fragments.map((name) => ({ label: name.replace(/[%\s]/g, encodeURIComponent) })),
  };
}
