// The edits that people make to a schema. They work on the plain trees of xml-mutations.mjs.

export const tagOf = (node) => node.name.split(':').at(-1);
export const valueOf = (node, name) => node.attributes.find((each) => each.name === name)?.value;

export function setValue(node, name, value) {
  node.attributes = [...node.attributes.filter((each) => each.name !== name), { name, value: String(value) }];
}

/** The name of something in XML Schema's namespace, with the prefix that `node` has. */
const beside = (node, name) => node.name.replace(/[^:]+$/, name);

export function create(neighbour, tag, values) {
  const attributes = Object.entries(values).map(([name, value]) => ({ name, value }));
  return { name: beside(neighbour, tag), declarations: [], attributes, children: [] };
}

const BUILT_IN = ['string', 'token', 'decimal', 'integer', 'int', 'date', 'dateTime', 'boolean', 'language'];
const UPPER_LIMITS = ['maxLength', 'totalDigits', 'fractionDigits'];

function is(...tags) {
  return (node) => tags.includes(tagOf(node));
}
function has(tag, name, value) {
  return (node) => tagOf(node) === tag && (valueOf(node, name) === value) !== (value === undefined);
}
const isRequired = (node) => is('element')(node) && valueOf(node, 'minOccurs') !== '0';
const hasBuiltInBase = (node) => /^xsd?:/.test(valueOf(node, 'base') ?? '');

const set = (name, value) => (node) => setValue(node, name, value);
const shift = (amount) => (node) => setValue(node, 'value', Number(valueOf(node, 'value')) + amount);
const retype =
  (name) =>
  (node, { random }) =>
    setValue(node, name, beside(node, random.pick(BUILT_IN)));

function remove(node, { parent }) {
  parent.children.splice(parent.children.indexOf(node), 1);
}

function add(tag, values) {
  return (node, { parent }) => {
    const type = values.name ? { type: beside(node, 'string') } : {};
    parent.children.splice(parent.children.indexOf(node), 0, create(node, tag, { ...values, ...type }));
  };
}

function swap(node, { parent: { children } }) {
  const index = children.indexOf(node);
  const other = (index + 1) % children.length;
  [children[index], children[other]] = [children[other], children[index]];
}

function regroup(node) {
  node.name = beside(node, tagOf(node) === 'choice' ? 'sequence' : 'choice');
}

function limitText(node) {
  node.children.unshift(create(node, 'maxLength', { value: '2' }));
}

/** Each is [name, where it applies, what it does]. After these, every earlier document still passes. */
const RELAXATIONS = [
  ['make an element optional', isRequired, set('minOccurs', 0)],
  ['let an element repeat', is('element'), set('maxOccurs', 'unbounded')],
  ['let an element repeat 5,000 times', has('element', 'maxOccurs', '1'), set('maxOccurs', 5000)],
  ['add an optional element', is('element'), add('element', { name: 'Added', minOccurs: '0' })],
  ['make an element nillable', has('element', 'name'), set('nillable', true)],
  ['make an attribute optional', has('attribute', 'use', 'required'), set('use', 'optional')],
  ['add an optional attribute', is('attribute'), add('attribute', { name: 'added' })],
  ['raise a limit', is(...UPPER_LIMITS), shift(1)],
  ['remove a facet', is(...UPPER_LIMITS, 'minLength', 'minInclusive', 'pattern'), remove],
  ['add a code', is('enumeration'), add('enumeration', { value: 'ADDD' })],
];

const OTHERS = [
  ['require an element', has('element', 'minOccurs', '0'), set('minOccurs', 1)],
  ['limit an element', has('element', 'maxOccurs', 'unbounded'), set('maxOccurs', 3)],
  ['remove an element', is('element'), remove],
  ['add a required element', is('element'), add('element', { name: 'Added' })],
  ['rename an element', has('element', 'name'), set('name', 'Renamed')],
  ['swap two elements', is('element'), swap],
  ['retype an element', has('element', 'type'), retype('type')],
  ['turn a sequence into a choice, or back', is('sequence', 'choice'), regroup],
  ['require an attribute', has('attribute', 'use', 'optional'), set('use', 'required')],
  ['remove an attribute', is('attribute'), remove],
  ['add a required attribute', is('attribute'), add('attribute', { name: 'added', use: 'required' })],
  ['retype an attribute', has('attribute', 'type'), retype('type')],
  ['fix an attribute', is('attribute'), set('fixed', 'EUR')],
  ['lower a limit', is(...UPPER_LIMITS), shift(-1)],
  ['raise a minimum', is('minLength', 'minInclusive'), shift(1)],
  ['add a limit', (node) => is('restriction')(node) && node.children.every(is('pattern', 'enumeration')), limitText],
  ['remove a code', is('enumeration'), remove],
  ['change a pattern', is('pattern'), set('value', '[A-Z]{3,4}')],
  ['change a base', hasBuiltInBase, retype('base')],
];

export const EDITS = [
  ...RELAXATIONS.map(([name, applies, apply]) => ({ name, applies, apply, isRelaxation: true })),
  ...OTHERS.map(([name, applies, apply]) => ({ name, applies, apply, isRelaxation: false })),
];

/** The node and all below it, each with its parent. */
export function placesIn(node, parent) {
  return [{ node, parent }, ...node.children.flatMap((child) => placesIn(child, node))];
}

const isType = is('simpleType', 'complexType');

/** Renames about half of the types, and moves about half to new files. `files` maps names to trees. */
export function refactor(files, random) {
  const types = [...files.values()].flatMap(({ children }) => children.filter(isType));
  const renamed = new Set(types.map((type) => valueOf(type, 'name')).filter(() => random.below(2) === 0));
  for (const { node } of [...files.values()].flatMap((root) => placesIn(root))) {
    for (const attribute of node.attributes) {
      const namesType =
        ['type', 'base', 'itemType'].includes(attribute.name) || (attribute.name === 'name' && isType(node));
      if (namesType && renamed.has(attribute.value.split(':').at(-1))) attribute.value += 'V2';
    }
  }
  for (const [name, root] of [...files]) {
    const moved = root.children.filter((child) => isType(child) && random.below(2) === 0);
    const newName = name.replace(/\.xsd$/, '-types.xsd');
    files.set(newName, { ...root, children: [...root.children.filter(is('import')), ...moved] });
    const include = create(root, 'include', { schemaLocation: newName.split('/').at(-1) });
    root.children = [include, ...root.children.filter((child) => !moved.includes(child))];
  }
}
