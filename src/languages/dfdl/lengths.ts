// How the end of an element's content is found (DFDL 1.0, section 12.3).
import { stickyPattern, type FramingReader } from './framing.js';
import type { Length, LengthUnits } from './model.js';
import { Unsupported, type Properties } from './properties.js';
import type { Derived } from './simple-types.js';

const KINDS = ['implicit', 'delimited', 'explicit', 'pattern', 'endOfParent'] as const;

function unitsOf(properties: Properties): LengthUnits {
  const encoding = properties.setting('encoding')?.value ?? '';
  const inBytes = properties.choice('lengthUnits', ['bytes', 'characters'], ['bits']) === 'bytes';
  if (inBytes && /utf-?16/i.test(encoding)) throw new Unsupported('A length in bytes of UTF-16');
  if (/ascii/i.test(encoding)) return 'ascii';
  // An expression here is the variable `dfdl:encoding`, whose default is UTF-8.
  return inBytes && /utf|\{/i.test(encoding) ? 'utf-8' : 'characters';
}

/** `simple` is the element's type, unless that is complex. */
export function lengthOf(properties: Properties, simple: Derived | undefined, reader: FramingReader): Length {
  if (simple) properties.required('lengthKind');
  const kind = properties.choice('lengthKind', KINDS, ['prefixed']);
  if (kind === 'pattern') return { kind, pattern: stickyPattern(properties.required('lengthPattern').value) };
  if (kind === 'explicit') return { kind, units: unitsOf(properties), amount: reader.count(properties, 'length') };
  if (kind !== 'implicit' || !simple) return { kind };
  // Section 12.3.3: the implicit length of text is the most that its type allows.
  const units = unitsOf(properties);
  const written = simple.type.facets.findLast(({ name }) => name === 'length' || name === 'maxLength')?.written;
  if (written === undefined) {
    properties.fail('maxLength', 'With `lengthKind="implicit"`, a value in text needs a `maxLength`.');
  }
  return { kind: 'explicit', units, amount: () => Number(written) };
}
