// Tries to prove that one simple type takes every text that another does. What it can't prove is a doubt.
import { collapse } from '../../../engines/values/lexical.js';
import { derivesFrom, primitiveOf } from '../../../engines/values/types.js';
import { LENGTHS } from '../../../engines/values/xsd/limits.js';
import { listType, type Facet, type SimpleType } from '../../../engines/values/xsd/simple-type.js';
import { builtInBoundsOf, impliesLimit } from './bounds.js';
import type { Pair } from './comparison.js';
import { accepts, codesOf, refuses, spellingsOf } from './samples.js';
import type { Version } from './version.js';

export interface Doubt {
  /** The types that differ, which may be items or members of those that are compared. */
  readonly types: Pair<SimpleType>;
  /** The reader's facet, or else what differs. */
  readonly about: Facet | 'type' | 'whiteSpace';
  /** It refuses the texts that bear the doubt out. */
  readonly test: SimpleType;
}

const TEXT_TYPES = ['anySimpleType', 'anyAtomicType', 'string', 'normalizedString', 'token'];
const NUMBER_TYPES = ['decimal', 'float', 'double'];
const WHITE_SPACE_RULES = ['preserve', 'replace', 'collapse'];
/** Where the texts of one built-in type are among those of another, although it does not derive from it. */
const WIDER_TYPES: Readonly<Record<string, readonly string[]>> = {
  decimal: ['float', 'double'],
  float: ['double'],
  double: ['float'],
  Name: ['NMTOKEN'],
  language: ['NCName', 'Name', 'NMTOKEN'],
};

/** `lexical` holds the small differences between XSD 1.0 and 1.1, which no edit of a type causes. */
function restrictionsOf({ facets }: SimpleType): Facet[] {
  return facets.filter(({ name, limit }) => name !== 'whiteSpace' && name !== 'lexical' && limit !== 'optional');
}

export function takesAnyText(type: SimpleType): boolean {
  const isText = type.variety !== 'list' && type.variety !== 'union' && TEXT_TYPES.includes(type.builtIn);
  return isText && restrictionsOf(type).length === 0;
}

/** The patterns of a facet, or the test of an assertion. */
export function expressionsOf(version: Version, facet: Facet): string[] {
  return version
    .sourcesOf(facet)
    .map(({ element }) => element.attribute('value') ?? collapse(element.attribute('test')!));
}

function hasTextsOf(written: SimpleType, wanted: SimpleType): boolean {
  const name = derivesFrom(wanted.builtIn, 'NCName') ? 'NCName' : wanted.builtIn;
  if (TEXT_TYPES.includes(name) || derivesFrom(written.builtIn, name)) return true;
  if (derivesFrom(written.builtIn, 'integer') && derivesFrom(name, 'integer')) {
    return builtInBoundsOf(wanted).every((bound) => impliesLimit(written, bound));
  }
  return Object.entries(WIDER_TYPES).some(
    ([base, wider]) => derivesFrom(written.builtIn, base) && wider.includes(name),
  );
}

/** Whether a facet means the same for both. */
function shareValues({ writer, reader }: Pair<SimpleType>, { name }: Facet): boolean {
  if (writer.variety !== reader.variety) return false;
  if (writer.variety !== 'atomic' || name === 'pattern') return true;
  const primitives = [writer, reader].map(({ builtIn }) => primitiveOf(builtIn));
  if (primitives[0] === primitives[1]) return true;
  const family = LENGTHS.has(name) ? ['string', 'anyURI'] : NUMBER_TYPES;
  return !name.endsWith('Digits') && primitives.every((primitive) => family.includes(primitive));
}

/** Whether the facet gives the same verdict, or a milder one, after the reader's white space rule. */
function survivesWhiteSpace({ writer, reader }: Pair<SimpleType>, { name }: Facet): boolean {
  if (writer.whiteSpace === reader.whiteSpace) return true;
  const isStronger = WHITE_SPACE_RULES.indexOf(reader.whiteSpace) > WHITE_SPACE_RULES.indexOf(writer.whiteSpace);
  const keepsLength = writer.whiteSpace !== 'collapse' && reader.whiteSpace !== 'collapse';
  return (name === 'maxLength' && isStronger) || (LENGTHS.has(name) && keepsLength);
}

/** Whether no text of it has a space inside, or is empty. */
function isOneWord({ variety, builtIn }: SimpleType): boolean {
  return variety === 'atomic' && ![...TEXT_TYPES, 'anyURI', 'base64Binary', 'hexBinary'].includes(builtIn);
}

export class Prover {
  constructor(private readonly versions: Pair<Version>) {}

  doubts(types: Pair<SimpleType>): Doubt[] {
    const { writer, reader } = types;
    if (takesAnyText(reader) || this.#takesEveryCode(types)) return [];
    if (writer.variety === 'union' && reader.variety !== 'union') {
      return writer.members!.flatMap((member) => this.doubts({ writer: member, reader }));
    }
    const doubts = this.#ofVariety(types);
    const isOtherType = doubts.some((doubt) => doubt.types === types);
    return isOtherType ? doubts : [...doubts, ...this.#ofFacets(types)];
  }

  /** The codes of a string type are all its texts, apart from white space. */
  #takesEveryCode({ writer, reader }: Pair<SimpleType>): boolean {
    const codes = derivesFrom(writer.builtIn, 'string') ? codesOf(this.versions.writer, writer) : undefined;
    const mindsPadding = writer.whiteSpace === 'collapse' && reader.whiteSpace !== 'collapse';
    if (!codes || mindsPadding) return false;
    return codes.flatMap(spellingsOf).every((code) => refuses(writer, code) || accepts(reader, code));
  }

  #ofVariety(types: Pair<SimpleType>): Doubt[] {
    const { writer, reader } = types;
    if (reader.variety === 'union') {
      return (writer.members ?? [writer]).flatMap((member) => this.#ofMember(member, reader, types));
    }
    if (reader.variety !== 'list') return hasTextsOf(writer, reader) ? [] : [this.#otherType(types)];
    const item = writer.item ?? (isOneWord(writer) ? writer : undefined);
    if (!item) return [this.#otherType(types)];
    const doubts = this.doubts({ writer: item, reader: reader.item! });
    return doubts.map((doubt) => ({ ...doubt, test: listType(doubt.test) }));
  }

  #otherType(types: Pair<SimpleType>): Doubt {
    const facets = types.reader.facets.filter(({ name }) => name === 'lexical');
    return { types, about: 'type', test: { ...types.reader, facets } };
  }

  /** No doubt if one member takes it all. Otherwise the doubts about the member that is most like it. */
  #ofMember(written: SimpleType, union: SimpleType, types: Pair<SimpleType>): Doubt[] {
    const members = union.members!;
    const doubts = members.map((member) => this.doubts({ writer: written, reader: member }));
    if (doubts.some((each) => each.length === 0)) return [];
    if (written.members) return written.members.flatMap((member) => this.#ofMember(member, union, types));
    const namesake = members.findIndex(({ label }) => label === written.label);
    const relative = members.findIndex(({ builtIn }) => builtIn === written.builtIn);
    return doubts[namesake] ?? doubts[relative] ?? [this.#otherType(types)];
  }

  #ofFacets(types: Pair<SimpleType>): Doubt[] {
    // Of the facets with one name, the last is the narrowest.
    const doubts = new Map<unknown, Doubt>();
    for (const facet of restrictionsOf(types.reader)) {
      const test = { ...types.reader, facets: [facet] };
      if (!this.#implies(types, facet)) {
        const isAdditive = facet.name === 'pattern' || facet.name === 'assertion';
        doubts.set(isAdditive ? facet : facet.name, { types, about: facet, test });
      } else if (types.reader.variety === 'atomic' && !survivesWhiteSpace(types, facet)) {
        doubts.set('whiteSpace', { types, about: 'whiteSpace', test: types.reader });
      }
    }
    return [...doubts.values()];
  }

  #implies(types: Pair<SimpleType>, facet: Facet): boolean {
    const { writer, reader } = types;
    if (reader.variety === 'list' && isOneWord(writer) && LENGTHS.has(facet.name)) {
      return facet.name === 'maxLength' ? (facet.limit as number) >= 1 : facet.limit === 1;
    }
    if (!shareValues(types, facet)) return false;
    if (facet.name === 'pattern' || facet.name === 'assertion') {
      const wanted = expressionsOf(this.versions.reader, facet);
      const namesakes = writer.facets.filter(({ name }) => name === facet.name);
      return namesakes.some((own) => expressionsOf(this.versions.writer, own).every((each) => wanted.includes(each)));
    }
    if (facet.name !== 'enumeration' && impliesLimit(writer, facet)) return true;
    return this.#passAll(writer, { ...reader, facets: [facet] });
  }

  /** Whether the writer has codes, and the test takes them all. */
  #passAll(writer: SimpleType, test: SimpleType): boolean {
    const codes = codesOf(this.versions.writer, writer);
    return codes?.every((code) => accepts(test, code)) ?? false;
  }
}
