import type { Ajv, ErrorObject, KeywordCxt, ValidateFunction } from 'ajv';
import { pathIn } from '../../../util/json.js';
import { memo } from '../../../util/memo.js';
import { MAX_ISSUES } from '../../data/payload.js';
import type { Schema } from '../model.js';
import { compilePattern } from '../patterns.js';
import { below, limited, NONE, passes, type Check, type Failure } from './failure.js';
import { loadAjv } from './libraries.js';
import { describe } from './messages.js';
import { CHECK, translate } from './translate.js';

/** An instance keeps all that it has compiled, so a long-lived process moves on to a new one. */
const COMPILES_PER_INSTANCE = 200;

const compiled = new WeakMap<Schema, Check>();
let idle: { ajv: Ajv; compiles: number } | undefined;

function createAjv(): Ajv {
  const { Ajv, _ } = loadAjv();
  const regExp = Object.assign((source: string) => compilePattern(source), { code: 'compilePattern' });
  return new Ajv({
    meta: false,
    validateSchema: false,
    strict: false,
    allErrors: true,
    ownProperties: true,
    verbose: true,
    logger: false,
    loopRequired: 1,
    messages: false,
    code: { optimize: false, regExp },
  }).addKeyword({
    keyword: CHECK,
    error: { message: '', params: ({ params }) => _`{failures: ${params.failures}}` },
    code(context: KeywordCxt) {
      const failures = context.gen.const('failures', _`${context.schemaCode}(${context.data}, this)`);
      context.setParams({ failures });
      context.fail(_`${failures}.length > 0`);
    },
  });
}

function generate(schema: Schema): ValidateFunction {
  // An instance that is stopped in mid-compile is never handed back.
  const { ajv, compiles } = idle ?? { ajv: createAjv(), compiles: 0 };
  idle = undefined;
  const validate = ajv.compile(translate(schema));
  if (compiles < COMPILES_PER_INSTANCE) idle = { ajv, compiles: compiles + 1 };
  return validate;
}

function failuresOf(errors: readonly ErrorObject[], data: unknown): readonly Failure[] {
  const failures: Failure[] = [];
  let errorCount = 0;
  for (const error of errors) {
    // It only repeats that `then` or `else` failed.
    if (error.keyword === 'if') continue;
    const own = error.keyword === CHECK ? limited(error.params.failures as Failure[]) : [describe(error)];
    const isError = !passes(own);
    if (isError || failures.length < MAX_ISSUES) failures.push(...below(pathIn(data, error.instancePath), own));
    if (isError && ++errorCount >= MAX_ISSUES) break;
  }
  return limited(failures);
}

/** The keywords of one schema as code, generated on first use. */
export function compile(schema: Schema): Check {
  return memo(compiled, schema, (): Check => {
    const validate = generate(schema);
    return (data, evaluator) => {
      if (validate.call(evaluator, data)) return NONE;
      const errors = validate.errors!;
      validate.errors = null;
      return failuresOf(errors, data);
    };
  });
}
