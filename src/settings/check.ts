import { createRequire } from 'node:module';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { providedAjv } from '../util/ajv.js';
import { isObject, parsePointer, type JsonObject } from '../util/json.js';
import { once } from '../util/memo.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/words.js';

export interface SettingProblem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

const require = createRequire(import.meta.url);
const validator = once(compile);

function compile(): ValidateFunction {
  const { Ajv } = providedAjv() ?? (require('ajv') as typeof import('ajv'));
  const ajv = new Ajv({ verbose: true, meta: false, validateSchema: false, strict: false, code: { optimize: false } });
  return ajv.compile(require('spectral-altschema/settings.schema.json') as JsonObject);
}

export function settingName(path: readonly (string | number)[]): string {
  return quote(
    path
      .map((step) => (/^\d+$/.test(String(step)) ? `[${step}]` : `.${step}`))
      .join('')
      .slice(1),
  );
}

function explain({
  instancePath,
  keyword,
  params,
  parentSchema = {},
  message,
  propertyName,
}: ErrorObject): SettingProblem {
  const path = [...(parsePointer(instancePath) ?? []), ...(propertyName === undefined ? [] : [propertyName])];
  const name = settingName(path);
  switch (keyword) {
    case 'additionalProperties': {
      const extra = String(params.additionalProperty);
      const suggestion = didYouMean(extra, Object.keys(parentSchema.properties as JsonObject));
      return { path: [...path, extra], message: `Unknown setting ${settingName([...path, extra])}.${suggestion}` };
    }
    case 'enum':
      return { path, message: `The setting ${name} must be one of ${(params.allowedValues as string[]).join(', ')}.` };
    case 'pattern':
      return { path, message: `The setting ${name} must be ${String(parentSchema.description)}.` };
    case 'const':
      return { path, message: `The setting ${name} must be 1. A later format needs a later altschema.` };
    case 'type':
      return { path, message: `The setting ${name} must be of type ${[params.type].flat().join(' or ')}.` };
    case 'minLength':
    case 'minProperties':
      return { path, message: `The setting ${name} must not be empty.` };
    default:
      return { path, message: `The setting ${name} ${message}.` };
  }
}

/** The first way in which `data` breaks the settings' JSON Schema. It never repeats a value, which may be a secret. */
export function checkSettings(data: unknown): SettingProblem | undefined {
  if (!isObject(data)) return { path: [], message: 'The settings must be a mapping of names to values.' };
  const validate = validator();
  return validate(data) ? undefined : explain(validate.errors![0]!);
}
