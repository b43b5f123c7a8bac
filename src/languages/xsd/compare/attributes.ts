import { quote } from '../../../util/words.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import { clarkName } from '../../../engines/xml/elements.js';
import type { Attributes, AttributeUse, Named, Type } from '../model.js';
import { allows, DEFINED, isLaxer, isSubset, type Wildcard } from '../wildcard.js';
import { pairOf, type Comparison, type Pair, type Role, type Site } from './comparison.js';
import { takesAnyText } from './doubts.js';
import { reportMoves } from './namespaces.js';
import { compareValues } from './values.js';
import { reportStricterProcessing } from './wildcards.js';

const NONE: Attributes = { uses: new Map(), wildcard: undefined };

function attributesOf(type: Type): Attributes {
  return type.variety === 'complex' ? type : NONE;
}

/** cvc-complex-type.3.2: the global declaration that governs an attribute, or else whether it needs none. */
function byWildcard(
  comparison: Comparison,
  role: Role,
  wildcard: Wildcard | undefined,
  name: Named,
): AttributeUse | boolean {
  if (!wildcard || !allows(wildcard, name)) return false;
  const { schema } = comparison.versions[role];
  const global = schema.set.isDeclared('attribute', name) ? schema.find('attribute', name) : undefined;
  if (global && wildcard.excluded.has(DEFINED)) return false;
  if (wildcard.process === 'skip') return true;
  return global ?? wildcard.process === 'lax';
}

function compareUses(comparison: Comparison, uses: Pair<AttributeUse>): void {
  const site = { sources: pairOf((role) => uses[role].source), types: pairOf((role) => uses[role].type) };
  compareValues(
    comparison,
    site,
    site.types,
    pairOf((role) => uses[role].preset),
  );
}

/** What the reader declares and a wildcard of the writer may let through. */
function compareWithWildcard(comparison: Comparison, site: Site, wanted: AttributeUse): void {
  const written = byWildcard(comparison, 'writer', attributesOf(site.types.writer).wildcard, wanted);
  if (typeof written === 'object') compareUses(comparison, { writer: written, reader: wanted });
  if (written !== true || (takesAnyText(wanted.type) && !wanted.preset?.isFixed)) return;
  const at = comparison.isBackward ? wanted.source : comparison.blameMember(site, 'anyAttribute').at;
  const message = `The schema ${comparison.has} a type for the attribute ${quote(wanted.name)}, which a wildcard allows.`;
  comparison.report('risky', at, message);
}

function compareGlobals(comparison: Comparison, site: Site, wildcards: Pair<Wildcard>): void {
  const { writer, reader } = pairOf((role) => attributesOf(site.types[role]));
  for (const role of ['writer', 'reader'] as const) {
    for (const { kind, namespace, name } of comparison.versions[role].schema.set.globals.values()) {
      if (kind !== 'attribute') continue;
      const named = { namespace, name, key: clarkName({ namespace, name }) };
      if (writer.uses.has(named.key) || reader.uses.has(named.key) || !allows(wildcards.reader, named)) continue;
      const wanted = byWildcard(comparison, 'reader', wildcards.reader, named);
      if (typeof wanted === 'object') compareWithWildcard(comparison, site, wanted);
      if (wanted !== false || !byWildcard(comparison, 'writer', wildcards.writer, named)) continue;
      const { at, holder } = comparison.blameMember(site, 'anyAttribute');
      comparison.report(comparison.impactOfExtra, at, `${holder} ${comparison.allows} the attribute ${quote(name)}.`);
    }
  }
}

function compareWildcards(comparison: Comparison, site: Site): void {
  const { writer, reader } = pairOf((role) => attributesOf(site.types[role]).wildcard);
  if (!writer) return;
  if (!reader || !isSubset(writer, reader)) {
    const { at, holder } = comparison.blameMember(site, 'anyAttribute');
    // A strict wildcard takes only declared attributes, and there may be none.
    const impact = writer.process === 'strict' ? 'risky' : comparison.impactOfExtra;
    comparison.report(impact, at, `${holder} ${comparison.allows} some attributes through \`anyAttribute\`.`);
  } else if (isLaxer(writer, reader)) {
    reportStricterProcessing(comparison, site, 'anyAttribute', { writer, reader });
  } else if (reader.process === 'strict') {
    compareGlobals(comparison, site, { writer, reader });
  } else {
    comparison.remote.push(() => compareGlobals(comparison, site, { writer, reader }));
  }
}

export function compareAttributes(comparison: Comparison, site: Site): void {
  const attributes = pairOf((role) => attributesOf(site.types[role]));
  const { writer, reader } = attributes;
  const report = (impact: Impact, { key, name }: AttributeUse): void => {
    const { at, holder } = comparison.blameMember(site, 'attribute', name);
    const before = attributes[comparison.before].uses.get(key);
    const after = attributes[comparison.after].uses.get(key);
    const presence = after?.isRequired ? 'required' : 'optional';
    let message = `The attribute ${quote(name)} of ${holder} is now ${presence}.`;
    if (!before) message = `${holder} has a new ${presence} attribute, ${quote(name)}.`;
    if (!after) message = `${holder} no longer has the attribute ${quote(name)}.`;
    comparison.report(impact, at, message);
  };
  const moved = reader.wildcard ? new Set() : reportMoves(comparison, { writer: writer.uses, reader: reader.uses });
  for (const [key, written] of writer.uses) {
    const wanted = reader.uses.get(key) ?? byWildcard(comparison, 'reader', reader.wildcard, written);
    if (typeof wanted === 'object') compareUses(comparison, { writer: written, reader: wanted });
    else if (!wanted && !moved.has(key)) report(comparison.impactOfExtra, written);
  }
  for (const [key, wanted] of reader.uses) {
    const written = writer.uses.get(key);
    if (moved.has(key)) continue;
    if (wanted.isRequired && !written?.isRequired) report('breaking', wanted);
    else if (!written) compareWithWildcard(comparison, site, wanted);
  }
  compareWildcards(comparison, site);
}
