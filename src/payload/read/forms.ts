// URL-encoded and multipart bodies, as the object of their fields or the list of their parts.
import type { FieldEncoding } from '../../description/bodies.js';
import { wordIssue } from '../../engines/issues/wording.js';
import { decodeText } from '../../load/encoding.js';
import { attempt } from '../../util/errors.js';
import { bodyKindOf, isSequence, isYaml } from '../../util/media-types.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { readData } from './data.js';
import { byLines, looseData, malformed, unreadable, type BodyHints, type ParsedBody } from './parsed-body.js';
import { partsIn, type Part } from './parts.js';
import { asJson, Readings, scalarValues } from './readings.js';
import { readJsonList } from './sequences.js';
import { fromQuery, namedValues, pairsIn, type Pairs } from './styles.js';

/** A field's text, by its media type. Without one, it may be a scalar or JSON. Throws when it is not what it says. */
function contentValues(text: string, name: string, mediaType: string | undefined): unknown[] {
  const kind = bodyKindOf(mediaType ?? '');
  if (mediaType === undefined || kind === undefined) {
    return [...(/^\s*[[{]/.test(text) ? asJson(text) : []), ...scalarValues(text)];
  }
  if (kind !== 'json') return [text];
  const label = `The content of ${quote(name)}`;
  const syntax = isYaml(mediaType) ? 'YAML' : 'JSON';
  const { body, issue } = isSequence(mediaType) ? readJsonList(text, label) : readData(text, syntax, { label });
  if (!body) throw new BadField(issue && wordIssue(issue));
  // A schema may also take the part as the file that it is.
  return [body.value, text];
}

class BadField extends Error {}

/** A name that comes once may still be a list of one. */
function fieldOf(occurrences: readonly Readings[]): unknown {
  const [first] = occurrences as [Readings];
  return occurrences.length > 1
    ? occurrences
    : new Readings([...first.values, [new Readings(first.values, first.obstacle)]], first.obstacle);
}

function orBadField(read: () => ParsedBody): ParsedBody {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadField) return malformed(error.message);
    throw error;
  }
}

/** Of a list of media types, or a range, nothing is certain. */
function declaredType(encoding: FieldEncoding | undefined): string | undefined {
  return /[,*]/.test(encoding?.contentType ?? '') ? undefined : encoding?.contentType;
}

export function readUrlEncoded(text: string, { fields }: BodyHints): ParsedBody {
  if (text !== '' && (!text.includes('=') || /^\s*[<{[]/.test(text)))
    return malformed('The payload is not a URL-encoded form.');
  const byName = new Map<string, [string, string][]>();
  const isStyled = (name: string): boolean =>
    fields?.get(name)?.style !== undefined || fields?.get(name)?.explode !== undefined;
  for (const [key, raw] of pairsIn(text, '&')) {
    const base = key.replace(/\[.*/s, '');
    memo(byName, fields?.get(base)?.style === 'deepObject' ? base : key, () => []).push([key, raw]);
  }
  const spread = [...(fields ?? [])].find(
    ([name, { style = 'form', explode = true, isObject }]) =>
      isStyled(name) && isObject && style === 'form' && explode && !byName.has(name),
  );
  if (spread) return unreadable(`The properties of ${quote(spread[0])} cannot be told from the form's other fields.`);
  const valueOf = (name: string, pairs: Pairs): unknown => {
    const styled = isStyled(name) ? namedValues(pairs, { ...fields!.get(name), name }) : [];
    return styled.length > 0
      ? new Readings(styled)
      : fieldOf(
          pairs.map(([, raw]) => new Readings(contentValues(fromQuery(raw), name, declaredType(fields?.get(name))))),
        );
  };
  return orBadField(() => ({
    body: looseData(Object.fromEntries([...byName].map(([name, pairs]) => [name, valueOf(name, pairs)]))),
  }));
}

function readingsOf(part: Part, label: string, declared: string | undefined): Readings {
  // Many clients label every part as plain text or as bytes, whatever it holds.
  const mediaType = bodyKindOf(part.contentType ?? '') ? part.contentType : declared;
  const isText = !part.isEncoded && !['media', 'protobuf', 'avro'].includes(bodyKindOf(mediaType ?? '') ?? '');
  const text = isText ? attempt(() => decodeText(part)) : undefined;
  return text === undefined
    ? new Readings([part.bytes.toString('latin1')], 'A binary part is not read.')
    : new Readings(contentValues(text, label, mediaType));
}

export function readMultipart(bytes: Uint8Array, { mediaType, fields, isList }: BodyHints): ParsedBody {
  const parts = partsIn(bytes, mediaType);
  if (!parts) return unreadable('It has no parts between a first and a closing boundary.');
  return orBadField(() => {
    if (isList) {
      const items = parts.map((part, index) => readingsOf(part, `part ${index + 1}`, undefined));
      return { body: looseData(items), locate: byLines(new Map(parts.map(({ line }, index) => [index, line]))) };
    }
    const byName = new Map<string, Readings[]>();
    for (const part of parts) {
      const { name } = part;
      if (name === undefined)
        return unreadable('This part has no name, and the schema is not that of a list.', part.line + 1);
      memo(byName, name, () => []).push(readingsOf(part, name, declaredType(fields?.get(name))));
    }
    const data = Object.fromEntries([...byName].map(([name, all]) => [name, fieldOf(all)]));
    return {
      body: looseData(data),
      locate: byLines(new Map(parts.toReversed().map(({ name, line }) => [name, line]))),
    };
  });
}
