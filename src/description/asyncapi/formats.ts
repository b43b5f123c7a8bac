import { BUNDLED_TYPES } from '../../languages/registry.js';
import type { SchemaType } from '../../languages/schema-type.js';
import { essenceOf } from '../../util/media-types.js';
import { nearest } from '../../util/suggest.js';
import type { Format } from '../use.js';

const NATIVE = ['', '+json', '+yaml'].map((suffix) => `application/vnd.aai.asyncapi${suffix}`);
const RAML = 'application/raml+yaml';

export function knownFormats(): string[] {
  return BUNDLED_TYPES.flatMap(({ schemaFormats = [] }) => schemaFormats);
}

function nearMissOf(essence: string): string | undefined {
  // Short subtypes, such as `xml` and `yaml`, are close to each other by chance.
  const distinctive = [...knownFormats(), ...NATIVE].filter((format) => /\/.{10}/.test(format));
  const match = nearest(essence, distinctive);
  const suffixOf = (format: string): string | undefined => /\+(xml|json|yaml)$/.exec(format)?.[1];
  return suffixOf(essence) !== undefined && suffixOf(essence) !== suffixOf(match ?? '') ? undefined : match;
}

/** By its media type, whatever its version. Undefined for AsyncAPI's own schemas. */
export function formatNamed(text: string): Format | undefined {
  const essence = essenceOf(text);
  if (NATIVE.includes(essence)) return undefined;
  const type = BUNDLED_TYPES.find(({ schemaFormats }) => schemaFormats?.includes(essence));
  const meant = type || essence === RAML ? undefined : nearMissOf(essence);
  if (meant !== undefined) return { text, meant: meant + text.replace(/^[^;]*/, '') };
  return { text, type: type ?? unprocessed(text) };
}

/** Any other format is legal. */
export function unprocessed(text: string): SchemaType {
  return { name: text, title: text, tier: 'user' };
}
