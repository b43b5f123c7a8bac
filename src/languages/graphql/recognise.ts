import { isList, valueAt } from '../../util/json.js';

const DEFINITION =
  /^[ \t]*(?:extend +)?(?:(?:type|input|interface) +\w[^\n{=]*\{|schema *[{@]|scalar +\w+|union +\w+ *=|enum +\w+ *\{)/m;

export function resemblesGraphql(text: string): boolean {
  return DEFINITION.test(text);
}

/** The result of an introspection query, with or without the response around it. */
export function introspectionIn(data: unknown): unknown {
  return [data, valueAt(data, ['data'])].find((each) => isList(valueAt(each, ['__schema', 'types'])));
}
