// The W3C's XML suite, for the fifth edition of XML 1.0.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { XmlError } from '../../dist/src/engines/xml/tree/errors.js';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { LoadError } from '../../dist/src/load/resource.js';
import { Score, verdictOf, withTexts } from '../harness.mjs';
import { faultOf, read } from '../xml-support.mjs';

const LITERAL = `"[^"]*"|'[^']*'`;
const COMMENT_OR_INSTRUCTION = String.raw`<!--[^]*?-->|<\?[^]*?\?>`;
const PROLOG = new RegExp(String.raw`^(?:\s|${COMMENT_OR_INSTRUCTION})*`);
const DOCTYPE_HEAD = new RegExp(String.raw`^<!DOCTYPE\s+[^\s[>]+(?<externalId>(?:${LITERAL}|[^[>"'])*)`);
const SUBSET_PIECE = new RegExp(String.raw`${COMMENT_OR_INSTRUCTION}|${LITERAL}|[^\]]`, 'gy');

function appliesToUs(test) {
  const lists = (attribute, value) => test.attribute(attribute)?.split(' ').includes(value) ?? true;
  const isForXml11 = /1\.1/.test(test.attribute('RECOMMENDATION') ?? '');
  return lists('EDITION', '5') && lists('VERSION', '1.0') && lists('NAMESPACE', 'yes') && !isForXml11;
}

/** The suite's index includes one file for each set, beside that set's tests. */
function testsIn(folder) {
  const index = parseTree(read(path.join(folder, 'xmlconf.xml')).replace(/^\s*&[\w.-]+;/gm, ''));
  return [...index.doctype.entities.values()].flatMap(({ systemId }) => {
    const file = path.join(folder, systemId);
    const { elements } = parseTree(`<set>${read(file).replace(/^<\?xml.*?\?>/, '')}</set>`);
    return elements
      .filter((element) => element.localName === 'TEST' && appliesToUs(element))
      .map((test) => ({
        id: test.attribute('ID'),
        type: test.attribute('TYPE'),
        file: path.join(path.dirname(file), test.attribute('URI')),
      }));
  });
}

/** A target with all the rules of a document: its internal subset, and then its external one. */
function dtdOf(text) {
  const doctype = text.replace(PROLOG, '');
  const head = DOCTYPE_HEAD.exec(doctype);
  if (!head) return '';
  const rest = doctype.slice(head[0].length);
  const internal = rest.startsWith('[') ? (rest.slice(1).match(SUBSET_PIECE) ?? []).join('') : '';
  const externalId = head.groups.externalId.trim();
  return externalId === '' ? internal : `${internal}<!ENTITY % external.subset ${externalId}>%external.subset;`;
}

/** What the parser says by itself, as it does under XSD, RELAX NG and Schematron. */
function parserVerdict(file) {
  try {
    parseTree(read(file));
    return { verdict: 'valid' };
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof LoadError)) throw error;
    return { verdict: error.kind === 'unread' ? 'not-checked' : 'invalid', reason: error.message };
  }
}

/** A fault in the DTD counts as one in the document, as it does for the suite. */
function dtdVerdict(file) {
  const text = read(file);
  return withTexts('dtd', { [pathToFileURL(`${file}.dtd`).href]: dtdOf(text) }, {}, (opened) => {
    const fault = faultOf(opened);
    if (fault !== undefined) return { verdict: 'invalid', reason: fault };
    const issues = opened.selection?.validate(text);
    if (!issues) return { verdict: 'not-checked', reason: opened.failure.message };
    return { verdict: verdictOf(issues), reason: issues[0]?.message };
  });
}

/** Only faults of syntax count. Those in an external subset show when it is read as a target. */
async function syntaxVerdict(file) {
  const parsed = parserVerdict(file);
  if (parsed.verdict === 'invalid') return parsed;
  const text = read(file);
  // A DTD must declare some element to be of use, and these tests often leave that out.
  const target = `<!ELEMENT placeholder.element ANY>${dtdOf(text)}`;
  return withTexts('dtd', { [pathToFileURL(`${file}.dtd`).href]: target }, {}, (opened) => {
    const isMalformed = opened.selection
      ? opened.selection.validate(text).some(({ code }) => code === 'malformed')
      : faultOf(opened) !== undefined;
    return isMalformed ? { verdict: 'invalid' } : parsed;
  });
}

export default async function run(corpus) {
  const wellFormed = new Score('XML, W3C suite: well-formed documents, by the parser alone', 917, 0);
  const malformed = new Score('XML, W3C suite: documents that are not well-formed', 1002, 6);
  const valid = new Score('DTD, W3C XML suite: valid documents', 704, 0);
  const invalid = new Score('DTD, W3C XML suite: invalid documents', 152, 2);
  for (const { id, type, file } of testsIn(path.join(corpus, 'xmlconf'))) {
    const record = (score, wanted, { verdict, reason }) =>
      score.record(verdict === wanted, `${id}: ${reason ?? verdict}`, verdict === 'not-checked');
    if (type === 'not-wf') record(malformed, 'invalid', await syntaxVerdict(file));
    if (type !== 'valid' && type !== 'invalid') continue;
    record(wellFormed, 'valid', parserVerdict(file));
    // Without a DOCTYPE a document is invalid by definition, and there is no DTD to apply.
    if (dtdOf(read(file)) !== '') record(type === 'valid' ? valid : invalid, type, await dtdVerdict(file));
  }
  return [wellFormed, malformed, valid, invalid];
}
