// Short ways to write schemas for the tests of the XSD comparer.
export const schema = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;

const SHORT_COUNTS = { '?': '0,1', '*': '0,unbounded', '+': '1,unbounded', '': '1,1' };
const GROUPS = { '(': 'sequence', '[': 'choice', '<': 'all' };

function occurs(written = '') {
  const [least, most] = (SHORT_COUNTS[written] ?? written.slice(1, -1)).split(',');
  return `minOccurs="${least}" maxOccurs="${most}"`;
}

/** `(a b?)` is a sequence, `[a b]{2,3}` a choice, `<a b>` an all group, `A` a reference and `_` a skipping wildcard. */
export function particles(text) {
  const groups = [{ kind: '', parts: [] }];
  for (const [, opener, word, count] of text.matchAll(/([([<])|([)\]>]|\w+)([?*+]|\{.*?\})?/g)) {
    if (opener) {
      groups.push({ kind: GROUPS[opener], parts: [] });
      continue;
    }
    const group = /\w/.test(word) ? undefined : groups.pop();
    let particle = `<xs:element name="${word}" type="xs:string" ${occurs(count)}/>`;
    if (word === '_') particle = `<xs:any processContents="skip" ${occurs(count)}/>`;
    if (/^[A-Z]/.test(word)) particle = `<xs:element ref="${word}" ${occurs(count)}/>`;
    if (group) particle = `<xs:${group.kind} ${occurs(count)}>${group.parts.join('')}</xs:${group.kind}>`;
    groups.at(-1).parts.push(particle);
  }
  return groups[0].parts.join('');
}

/** `int minInclusive=1 enumeration=2`, where `~` is a space. `list(int)` and `union(int|date)` can take facets too. */
export function simpleType(text, name?) {
  const [, base, variety, inner, rest] = /^((list|union)\((.*)\)(?= |$)|\S+)(.*)$/.exec(text);
  const facets = [...rest.matchAll(/(\w+)=(\S*)/g)].map(([, facet, value]) => {
    return `<xs:${facet} ${facet === 'assertion' ? 'test' : 'value'}="${value.replaceAll('~', ' ')}"/>`;
  });
  const members = inner?.split('|').map((member) => simpleType(member));
  const start = variety
    ? `<xs:restriction><xs:simpleType><xs:${variety}>${members.join('')}</xs:${variety}></xs:simpleType>`
    : `<xs:restriction base="${base.startsWith(':') ? base.slice(1) : `xs:${base}`}">`;
  return `<xs:simpleType ${name ? `name="${name}"` : ''}>${start}${facets.join('')}</xs:restriction></xs:simpleType>`;
}

export const element = (name, inside = '', attributes = '') =>
  `<xs:element name="${name}" ${attributes}>${inside}</xs:element>`;
export const complexType = (inside, attributes = '') => `<xs:complexType ${attributes}>${inside}</xs:complexType>`;
export const withModel = (model, more = '') => schema(element('r', complexType(particles(model))) + more);
export const withValue = (type, attributes = '') => schema(element('r', simpleType(type), attributes));
