// Our XPath engine and fontoxpath behind one face. `evaluate(source)` gives a result or throws. A result can tell
// whether an expression holds of it as `$result`, and give its items as XML.
import { pathToFileURL } from 'node:url';
import { parseTree } from '../dist/src/engines/xml/tree/parse.js';
import { NotEvaluated, XPathError } from '../dist/src/engines/xpath/errors.js';
import { compileXPath } from '../dist/src/engines/xpath/index.js';
import { stringOf } from '../dist/src/engines/xpath/runtime/atomize.js';
import { newElement } from '../dist/src/engines/xpath/runtime/construct.js';
import { STANDARD_PREFIXES, variableKey } from '../dist/src/engines/xpath/syntax/names.js';
import { XmlName } from '../dist/src/engines/xml/tree/names.js';
import { attempt } from '../dist/src/util/errors.js';
import { memo } from '../dist/src/util/memo.js';
import { read } from './xml-support.mjs';

const prefixesOf =
  ({ namespaces }) =>
  (prefix) =>
    namespaces.get(prefix) ?? STANDARD_PREFIXES.get(prefix);

function decimalFormat(element) {
  const [local = '', prefix] = (element.attribute('name') ?? '').split(':').reverse();
  const symbols = new Map(element.attributes.map(({ name, value }) => [name.local, value]));
  return [variableKey(prefix ? element.namespaces.get(prefix) : '', local), symbols];
}

export function ourEngine() {
  const trees = new Map();
  const urlOf = ({ file, uri }) => uri ?? pathToFileURL(file).href;
  const load = (source) =>
    memo(trees, source.file + source.uri, () => parseTree(read(source.file), { url: urlOf(source) }).document);
  return {
    /** A code, or 'refused'. Anything else is a crash. */
    classify: (error) =>
      error instanceof NotEvaluated ? 'refused' : error instanceof XPathError ? error.code : undefined,
    evaluate({ source, environment, file, isCompatible }, version) {
      const { sources, parameters, contextItem, baseUri = pathToFileURL(file).href } = environment;
      if (environment.collations.some((uri) => uri.endsWith('caseblind')))
        throw new NotEvaluated('a collation of the suite');
      const variables = {};
      const sourceAt = (url) => sources.find((each) => URL.parse(urlOf(each), baseUri)?.href === url);
      const missing = () => {
        throw new XPathError('FODC0002', 'no such document');
      };
      const documents = {
        has: (url) => Boolean(sourceAt(url)),
        get: (url) => attempt(() => load(sourceAt(url))) ?? missing(),
      };
      const run = (text, item, language = '3.1') =>
        compileXPath(text, {
          version: language,
          namespaces: prefixesOf(environment),
          defaultElementNamespace: environment.namespaces.get(''),
          variables: Object.keys(variables),
          baseUri: baseUri === '#UNDEFINED' ? undefined : baseUri,
          decimalFormats: new Map(environment.decimalFormats.map(decimalFormat)),
        }).evaluate(item, { variables, documents });
      for (const each of sources) if (each.role?.startsWith('$')) variables[each.role.slice(1)] = [load(each)];
      for (const [name, select] of parameters) variables[name] = run(select);
      const context = sources.find(({ role }) => role === '.');
      const result = run(
        source,
        context ? load(context) : contextItem && run(contextItem)[0],
        isCompatible ? '1.0' : version,
      );
      variables.result = result;
      return {
        holds: (test) => run(`boolean((${test}))`)[0],
        asElement: () => newElement({ element: new XmlName('', 'result'), content: result }),
        show: () =>
          result
            .slice(0, 9)
            .map((item) => (item.signature ? 'a function' : stringOf(item)))
            .join(),
      };
    },
  };
}

export async function fontoxpathEngine() {
  const [{ default: fontoxpath }, slimdom] = await Promise.all([import('fontoxpath'), import('slimdom')]);
  const documents = new Map();
  const load = ({ file }) => memo(documents, file, () => slimdom.parseXmlDocument(read(file)));
  return {
    classify: ({ message }) =>
      /not (yet )?(implemented|supported)|No selector counterpart|XPST0017.*not registered/is.test(message)
        ? 'refused'
        : /\b[A-Z]{4}\d{4}\b/.exec(message)?.[0],
    evaluate({ source, environment }) {
      const { sources, parameters, contextItem } = environment;
      const variables = Object.fromEntries(
        sources.filter(({ role }) => role?.startsWith('$')).map((each) => [each.role.slice(1), load(each)]),
      );
      const context = sources.find(({ role }) => role === '.');
      const lets = parameters.map(([name, select]) => `let $${name} := (${select}) return `).join('');
      const whole = `${lets}${contextItem ? `(${contextItem}) ! (${source})` : source}`;
      const options = {
        namespaceResolver: (prefix) => prefixesOf(environment)(prefix) ?? null,
        disableCache: true,
        logger: { trace() {} },
      };
      const run = (text, type) =>
        fontoxpath.evaluateXPath(text, context && load(context), null, variables, type, options);
      const { BOOLEAN_TYPE, ALL_RESULTS_TYPE } = fontoxpath.evaluateXPath;
      // Its results lose their types on the way out, so each question evaluates the expression again.
      const holds = (test) => run(`let $result := (${whole}\n) return boolean((${test}))`, BOOLEAN_TYPE);
      let items = [];
      try {
        items = run(whole, ALL_RESULTS_TYPE);
      } catch (error) {
        // Functions and maps of sequences can't leave it at all.
        if (/\b[A-Z]{4}\d{4}\b/.test(error.message)) throw error;
        holds('count($result)');
      }
      const written = (item) =>
        item.nodeType
          ? slimdom.serializeToWellFormedString(item)
          : ` ${item}`.replace(/[<&]/g, (c) => `&#${c.charCodeAt(0)};`);
      return {
        holds,
        asElement: () =>
          parseTree(
            `<result>${items
              .map(written)
              .join('')
              .replace(/(?<=^|>) /, (space) => (items[0].nodeType ? space : ''))}</result>`,
          ).root,
        show: () => String(items.slice(0, 9)),
      };
    },
  };
}
