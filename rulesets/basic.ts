// The structural rules, stated with Spectral's own functions alone, for hosts that can't load our code.
// A JSONPath knows no node types, so each rule keeps to what is certain, and reports less than its full form.
import { RULES } from '../functions/index.js';
import { strictSeverity, type Rule, type SeverityName } from '../src/analysis/rule.js';
import { EARLIER_KEYWORD, fieldsWithRole, KEYWORD } from '../src/description/openapi/spellings.js';
import { BUNDLED_TYPES } from '../src/languages/registry.js';

interface Check {
  readonly field?: string;
  /** A name from `@stoplight/spectral-functions`. */
  readonly function: 'schema' | 'undefined';
  readonly functionOptions?: object;
}

interface BasicRule {
  readonly given: string | string[];
  readonly then: Check | Check[];
  readonly message?: string;
  readonly resolved?: false;
}

// `@path` reads `$['paths']['/a']`. Quotes and brackets would end the filter early, so `\W` stands for each of them.
const STEP = String.raw`\W{4}`;
const ANY_NAME = String.raw`[^\x27]*`;
const NAMED_MAPS = 'properties|schemas|definitions|responses';
const DATA_FIELDS = `example|examples|default|enum|const|x-${ANY_NAME}`;

/** Some step before the last is data, such as an example, and is not a name in a map. */
const IN_DATA = String.raw`/(?<!\x27(${NAMED_MAPS})\W{3})\x27(${DATA_FIELDS})\W{3}/`;
const PARENT = String.raw`${STEP}${ANY_NAME}\W{2}$`;
/** The last step is a name, such as a property's. */
const IS_NAME = String.raw`/\x27(${NAMED_MAPS}|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)${PARENT}/`;
/** The parent is a Media Type, Parameter, Header, Request Body or Response Object, reached through no schema. */
const OUTSIDE_SCHEMA = String.raw`/^(?!.*\x27(schemas?|itemSchema|definitions)\x27).*\x27((content|headers|responses|requestBodies)${STEP}${ANY_NAME}|parameters\W{3}\d+|requestBody)\W{3,4}${ANY_NAME}\W{2}$/`;

function membersWhere(...conditions: string[]): string {
  const all = [...conditions, '(@root.openapi || @root.swagger)', `!@path.match(${IN_DATA})`];
  return `$..[?(${all.join(' && ')})]`;
}

const IS_NO_NAME = `!@path.match(${IS_NAME})`;
const IS_KEYWORD = `@property === '${KEYWORD}' && ${IS_NO_NAME}`;
const KEYWORDS = membersWhere(IS_KEYWORD);
const EARLIER_KEYWORDS = membersWhere(
  `@property !== '${KEYWORD}'`,
  `@path.match(/\\x27${EARLIER_KEYWORD.source.slice(1, -1)}\\W{2}$/i)`,
  IS_NO_NAME,
);
const TEXT = { type: 'string', pattern: String.raw`\S` };

function obeys(schema: object, field?: string): Check {
  return { ...(field !== undefined && { field }), function: 'schema', functionOptions: { schema, allErrors: true } };
}

const IS_ABSENT: Check = { function: 'undefined' };

/** A field that is misspelt or has an earlier name stands in for the missing one, and has a finding of its own. */
function required(field: string): BasicRule {
  const hasOnlyKnownFields = { type: 'object', propertyNames: { pattern: '^(type$|location$|x-)' } };
  return {
    given: KEYWORDS,
    then: [obeys({ if: hasOnlyKnownFields, then: { required: [field] } }), obeys({ properties: { [field]: TEXT } })],
  };
}

function whenText(schema: object): object {
  return { if: TEXT, then: schema };
}

const KNOWN_FIELDS = (['current', 'legacy', 'inline'] as const).flatMap(fieldsWithRole);
const TYPES = BUNDLED_TYPES.map(({ name }) => name);
const SPELLINGS = BUNDLED_TYPES.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
const KNOWN_STARTS = new Set(SPELLINGS.map((spelling) => spelling.slice(0, 3).toLowerCase()));
/** These rules can't read the `types` setting. A name in the registry's style that starts like none in it may be from there. */
const USERS_TYPE = `^(?!${[...KNOWN_STARTS].join('|')})[a-z][a-z0-9]*([A-Z][a-z0-9]*)+$`;
/** Backslashes, a bad escape, a drive letter or another scheme, or only a fragment. */
const BAD_LOCATION = String.raw`^[^#]*\\|%(?![0-9a-fA-F]{2})|^\s*(?![hH][tT][tT][pP][sS]?:|[fF][iI][lL][eE]:)[a-zA-Z][a-zA-Z0-9+.-]*:|^\s*#`;

const BASIC_RULES: Readonly<Record<Rule['id'], BasicRule>> = {
  'altschema-object': { given: KEYWORDS, then: obeys({ type: 'object' }) },
  'altschema-type-required': required('type'),
  'altschema-location-required': required('location'),
  'altschema-unknown-field': {
    given: KEYWORDS,
    then: obeys({ patternProperties: { [`^(?!(${KNOWN_FIELDS.join('|')})$|x-)`]: { not: {} } } }),
  },
  'altschema-no-inline': { given: fieldsWithRole('inline').map((field) => `${KEYWORDS}.${field}`), then: IS_ABSENT },
  'altschema-legacy-syntax': {
    given: [EARLIER_KEYWORDS, ...fieldsWithRole('legacy').map((field) => `${KEYWORDS}.${field}`)],
    then: IS_ABSENT,
  },
  'altschema-placement': {
    given: membersWhere(IS_KEYWORD, `@path.match(${OUTSIDE_SCHEMA})`),
    then: IS_ABSENT,
  },
  'altschema-ref-sibling': {
    given: membersWhere(
      `@ && @.$ref && @.$ref.match && @['${KEYWORD}']`,
      '(@root.swagger || @root.openapi < 3.1 || (@root.openapi && @root.openapi.match && @root.openapi.match(/^3.0/)))',
      String.raw`@path.match(/\x27(schemas?|definitions)\x27/)`,
    ),
    resolved: false,
    then: { field: KEYWORD, ...IS_ABSENT },
  },
  'altschema-type-registered': {
    given: `${KEYWORDS}.type`,
    message: `\`type\` must be one of: ${TYPES.join(', ')}.`,
    then: obeys(whenText({ anyOf: [{ enum: TYPES }, { pattern: USERS_TYPE }] })),
  },
  'altschema-location-valid': {
    given: `${KEYWORDS}.location`,
    then: obeys(whenText({ not: { pattern: BAD_LOCATION } })),
  },
};

/** As in a YAML ruleset: each function goes by its name. */
export function basicDefinition(): { rules: Record<string, object> } {
  const rules = RULES.flatMap(({ id, summary, severity }) => {
    const basic = BASIC_RULES[id];
    return basic ? [[id, { description: summary, severity, ...basic }] as const] : [];
  });
  return { rules: Object.fromEntries(rules) };
}

/** Every rule's severity in `recommended` and in `strict`, since a config may name any rule. */
export function severities(): Record<string, readonly [recommended: SeverityName, strict: SeverityName]> {
  return Object.fromEntries(RULES.map((rule) => [rule.id, [rule.severity, strictSeverity(rule)]]));
}
