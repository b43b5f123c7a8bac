import type { Rule } from '../src/analysis/rule.js';
import { anyofLayering } from './anyof-layering.js';
import { breakingChange } from './breaking-change.js';
import { docLinkResolvable } from './doc-link-resolvable.js';
import { duplicate } from './duplicate.js';
import { exampleValid } from './example-valid.js';
import { foreignRef } from './foreign-ref.js';
import { fragmentPortable } from './fragment-portable.js';
import { fragmentResolvable } from './fragment-resolvable.js';
import { fragmentSyntax } from './fragment-syntax.js';
import { legacySyntax } from './legacy-syntax.js';
import { locationPortable } from './location-portable.js';
import { locationRequired } from './location-required.js';
import { locationResolvable } from './location-resolvable.js';
import { locationSkipped } from './location-skipped.js';
import { locationValid } from './location-valid.js';
import { mediaType } from './media-type.js';
import { nativeConflict } from './native-conflict.js';
import { noInline } from './no-inline.js';
import { noNegation } from './no-negation.js';
import { noOneof } from './no-oneof.js';
import { notApplied } from './not-applied.js';
import { notProcessed } from './not-processed.js';
import { nullableIneffective } from './nullable-ineffective.js';
import { object } from './object.js';
import { placement } from './placement.js';
import { preferRef } from './prefer-ref.js';
import { refSibling } from './ref-sibling.js';
import { riskyChange } from './risky-change.js';
import { targetOasKeywords } from './target-oas-keywords.js';
import { targetType } from './target-type.js';
import { targetValid } from './target-valid.js';
import { targetVersion } from './target-version.js';
import { typeOfficial } from './type-official.js';
import { typeRegistered } from './type-registered.js';
import { typeRequired } from './type-required.js';
import { unknownField } from './unknown-field.js';
import { unlinkedSchema } from './unlinked-schema.js';

export const RULES: readonly Rule[] = [
  object,
  typeRequired,
  locationRequired,
  unknownField,
  noInline,
  legacySyntax,
  placement,
  refSibling,
  typeRegistered,
  typeOfficial,
  notProcessed,
  notApplied,
  locationValid,
  locationResolvable,
  locationSkipped,
  locationPortable,
  fragmentSyntax,
  fragmentResolvable,
  fragmentPortable,
  targetType,
  targetValid,
  targetVersion,
  targetOasKeywords,
  noOneof,
  noNegation,
  anyofLayering,
  duplicate,
  mediaType,
  nativeConflict,
  nullableIneffective,
  preferRef,
  foreignRef,
  unlinkedSchema,
  docLinkResolvable,
  breakingChange,
  riskyChange,
  exampleValid,
];

export const RULE_IDS: readonly string[] = RULES.map(({ id }) => id);
