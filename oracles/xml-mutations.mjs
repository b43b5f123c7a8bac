// Small random edits of an XML text that leave it well-formed.
import { parseTree } from '../dist/src/engines/xml/tree/parse.js';

/** Values at the edges of the built-in types. */
const VALUES = [
  ...['', ' ', 'x', 'a b', 'a:b', 'é', '0', '1', '2', '-1', '+1', '-0', '01', '1.', '.5', '1.123456', '1e3', '1,5'],
  ...['128', '2147483648', '99999999999999999999', 'INF', 'NaN', 'true', 'TRUE', 'unbounded', 'QQ==', 'ff', 'en-'],
  ...['2024-02-29', '2023-02-29', '2024-01-01Z', '2024-01-01+14:01', '0000-01-01', '2024-01-01T24:00:00', '2024'],
  ...['23:59:60', '12:00:00.5Z', 'P1Y', 'PT', '--12-31', 'http://[::1/', '%zz', '#a#b'],
];

function escaped(text) {
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An element as plain data that can be edited. Its children are elements and strings. */
export function editable(node) {
  const attributes = node.attributes.map(({ name, value }) => ({ name: name.qualified, value }));
  const declarations = [...node.namespaces]
    .filter(([prefix, uri]) => node.parent.namespaces.get(prefix) !== uri)
    .map(([prefix, uri]) => ({ name: prefix === '' ? 'xmlns' : `xmlns:${prefix}`, value: uri }));
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.kind === 1) children.push(editable(child));
    if (child.kind === 3) children.push(child.value);
  }
  return { name: node.name.qualified, declarations, attributes, children };
}

export function written(node) {
  if (typeof node === 'string') return escaped(node).replaceAll('&#10;', '\n').replaceAll('&#9;', '\t');
  const attributes = [...node.declarations, ...node.attributes].map(
    ({ name, value }) => ` ${name}="${escaped(value)}"`,
  );
  return `<${node.name}${attributes.join('')}>${node.children.map(written).join('')}</${node.name}>`;
}

const isElement = (node) => typeof node !== 'string';

function placesIn(element, parent) {
  const below = element.children.filter(isElement).flatMap((child) => placesIn(child, element));
  return [{ element, parent }, ...below];
}

function otherValue(value, { random, values }) {
  const at = random.below(value.length + 1);
  return random.pick([
    random.pick(VALUES),
    random.pick(VALUES),
    random.pick(values),
    random.pick(values),
    value.slice(0, at) + value.slice(at + 1),
    value.slice(0, at) + random.pick([...'0a -.:{}[\\']) + value.slice(at),
    value.repeat(2),
  ]);
}

/** Each edits an element and says what it did, or gives nothing when it does not apply. */
const EDITS = [
  function remove(element, parent) {
    return parent?.children.splice(parent.children.indexOf(element), 1) && 'removed';
  },
  function repeat(element, parent) {
    return parent?.children.splice(parent.children.indexOf(element), 0, element) && 'repeated';
  },
  function move(element, parent, { random }) {
    if (!parent) return undefined;
    parent.children.splice(parent.children.indexOf(element), 1);
    parent.children.splice(random.below(parent.children.length + 1), 0, element);
    return 'moved';
  },
  function rename(element, parent, { random, names }) {
    element.name = random.pick(names);
    return `renamed to ${element.name}`;
  },
  function changeText(element, parent, pool) {
    if (element.children.some(isElement)) return undefined;
    element.children = [otherValue(element.children.join(''), pool)];
    return `given the text ${JSON.stringify(element.children[0].slice(0, 60))}`;
  },
  function changeAttribute({ attributes }, parent, pool) {
    const attribute = pool.random.pick(attributes);
    if (!attribute) return undefined;
    attribute.value = otherValue(attribute.value, pool);
    return `given ${attribute.name}=${JSON.stringify(attribute.value)}`;
  },
  function removeAttribute({ attributes }, parent, { random }) {
    if (attributes.length === 0) return undefined;
    return `stripped of ${attributes.splice(random.below(attributes.length), 1)[0].name}`;
  },
  function addAttribute(element, parent, { random, attributes }) {
    const attribute = random.pick(attributes);
    if (!attribute || element.attributes.some(({ name }) => name === attribute.name)) return undefined;
    element.attributes.push(attribute);
    return `given ${attribute.name}=${JSON.stringify(attribute.value)}`;
  },
];

export function serialize(element) {
  return written(editable(element));
}

/** One edit of the text, and what it was. `extraAttributes` may be added besides those that the text has. */
export function mutateXml(text, random, extraAttributes = []) {
  const root = editable(parseTree(text).root);
  const places = placesIn(root).filter(({ element }) => !/(annotation|documentation)$/.test(element.name));
  const own = places.flatMap(({ element }) => element.attributes);
  const texts = places.flatMap(({ element }) => element.children.filter((child) => !isElement(child) && child.trim()));
  const pool = {
    random,
    names: places.map(({ element }) => element.name),
    attributes: [...own, ...extraAttributes],
    values: ['x', ...texts, ...own.map(({ value }) => value)],
  };
  for (;;) {
    const index = random.below(places.length);
    const { element, parent } = places[index];
    const subject = `element ${index + 1} (${element.name})`;
    const edit = random.pick(EDITS)(element, parent, pool);
    if (edit) return { text: written(root), edit: `${subject} ${edit}` };
  }
}
