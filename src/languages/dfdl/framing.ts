// What elements and groups have alike: delimiters (DFDL 1.0, section 12.2), assertions and variables (section 7).
import { memo } from '../../util/memo.js';
import { quote, sentence } from '../../util/words.js';
import { readPattern } from '../../engines/json-schema/patterns.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { StaticError } from '../../engines/xpath/errors.js';
import { numberIn, readExpression, textIn, type Expression } from './expressions.js';
import { Delimiter, LiteralError } from './literals.js';
import type { Assertion, Assignment, Dynamic, Framing } from './model.js';
import { isExpression, Unsupported, type Properties, type Setting } from './properties.js';
import { annotationsOf, type SchemaSet } from './schema-set.js';

/** Those in which a payload's text is the same to us as to a DFDL processor. */
const ENCODINGS = /^(utf-?(8|16)|(us-?)?ascii|iso[-_]?8859|latin|(windows|cp)-?125\d|\{)/i;

export function stickyPattern(source: string): RegExp {
  const [, flags = '', rest = source] = /^\(\?([is]{1,2})\)([^]*)/.exec(source) ?? [];
  const pattern = rest.includes('&&') ? '' : readPattern(rest);
  if (typeof pattern === 'string') throw new Unsupported(`The pattern ${quote(source)}`);
  return new RegExp(pattern.source, [...new Set(`${pattern.flags}${flags}y`)].join(''));
}

function kindOfAssertion(at: XmlNode): Assertion['kind'] {
  if (at.localName === 'discriminator') return 'discriminator';
  return token(at, 'failureType') === 'recoverableError' ? 'recoverable' : 'assert';
}

export class FramingReader {
  /** The names of the elements that expressions look at. */
  readonly names = new Set<string>();
  readonly #delimiters = new Map<string, Delimiter>();

  constructor(private readonly schemas: SchemaSet) {}

  expression({ value, at }: Setting): Expression {
    try {
      return isExpression(value) ? readExpression(value, at, this.names) : () => [value];
    } catch (error) {
      if (!(error instanceof StaticError)) throw error;
      return this.schemas.fail(at, `The expression is not valid. ${error.statement.message}`, error.statement);
    }
  }

  count(properties: Properties, name: string): Dynamic<number> {
    const setting = properties.required(name);
    if (!isExpression(setting.value) && !/^\s*\d+\s*$/.test(setting.value))
      properties.fail(name, `${quote(name)} must be a non-negative integer or an expression.`);
    const expression = this.expression(setting);
    return (context) => numberIn(expression(context));
  }

  delimiter(properties: Properties, name: string): Dynamic<Delimiter | undefined> | undefined {
    const setting = properties.setting(name);
    if (!setting || setting.value.trim() === '') return undefined;
    const ignoreCase = properties.isYes('ignoreCase');
    const make = (text: string): Delimiter | undefined =>
      text.trim() === ''
        ? undefined
        : memo(this.#delimiters, `${ignoreCase} ${text}`, () => new Delimiter(text, ignoreCase));
    if (isExpression(setting.value)) {
      const expression = this.expression(setting);
      return (context) => make(textIn(expression(context)));
    }
    try {
      const delimiter = make(properties.text(name)!);
      return () => delimiter;
    } catch (error) {
      if (!(error instanceof LiteralError)) throw error;
      return properties.fail(name, error.message);
    }
  }

  #assertion(at: XmlNode): Assertion {
    const isPattern = token(at, 'testKind') === 'pattern';
    const value = at.attribute(isPattern ? 'testPattern' : 'test') ?? at.ownText.trim();
    if (!isPattern && !isExpression(value)) this.schemas.fail(at, 'The test must be an expression in braces.');
    const own = token(at, 'message');
    return {
      kind: kindOfAssertion(at),
      test: isPattern ? stickyPattern(value) : this.expression({ value, at }),
      // A message that is an expression would show values of the payload.
      message: own && !isExpression(own) ? sentence(own) : `The ${at.localName} ${quote(value.trim())} fails.`,
    };
  }

  #assignment(at: XmlNode): Assignment {
    const name = token(at, 'ref')?.replace(/.*:/, '') ?? '';
    if (this.schemas.named('defineVariable', name).length === 0)
      throw new Unsupported(`Setting the variable ${quote(name)}`);
    return { name, value: this.expression({ value: at.attribute('value') ?? at.ownText, at }) };
  }

  framing(properties: Properties, chain: readonly XmlNode[]): Framing {
    properties.allowOnly('encoding', ENCODINGS);
    properties.allowOnly(
      'alignment',
      properties.text('alignmentUnits') === 'bits' ? /^([1248]|implicit)$/ : /^(1|implicit)$/,
    );
    for (const name of ['leadingSkip', 'trailingSkip']) properties.allowOnly(name, /^0$/);
    for (const name of ['floating', 'textBidi']) properties.allowOnly(name, /^no$/);
    properties.allowOnlyKnown();
    const statements = chain.flatMap(annotationsOf);
    if (statements.some(({ localName }) => localName === 'newVariableInstance')) {
      throw new Unsupported('`newVariableInstance`');
    }
    return {
      initiator: this.delimiter(properties, 'initiator'),
      terminator: this.delimiter(properties, 'terminator'),
      mayEndUnterminated: properties.isYes('documentFinalTerminatorCanBeMissing'),
      assertions: statements
        .filter(({ localName: name }) => name === 'assert' || name === 'discriminator')
        .map((at) => this.#assertion(at)),
      assignments: statements.filter(({ localName: name }) => name === 'setVariable').map((at) => this.#assignment(at)),
    };
  }
}
