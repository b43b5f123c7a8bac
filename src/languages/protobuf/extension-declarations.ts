import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { fail, SCALAR_TYPES, type ExtensionBlock, type Field, type Message } from './model.js';
import { isNamed, optionOf } from './settings.js';
import { integerOf } from './tokens.js';

/** What `extensions 1 to 9 [declaration = {...}]` promises about one number. */
interface Promised {
  readonly number?: number;
  readonly fullName?: string;
  readonly type?: string;
  readonly isReserved: boolean;
  readonly isRepeated: boolean;
  readonly line: number;
}

const FULL_NAME = /^(\.[A-Za-z_]\w*)+$/;

function promisesOf({ options }: ExtensionBlock): Promised[] {
  return options.flatMap((option) => {
    if (!isNamed(option, 'declaration') || option.value.kind !== 'message') return [];
    const entries = { options: option.value.entries };
    const isSet = (name: string): boolean => /^(true|t|1)$/i.test(optionOf(entries, name) ?? '');
    const number = optionOf(entries, 'number') ?? 'none';
    return {
      number: attempt(() => Number(integerOf(number))),
      fullName: optionOf(entries, 'full_name'),
      type: optionOf(entries, 'type'),
      isReserved: isSet('reserved'),
      isRepeated: isSet('repeated'),
      line: option.line,
    };
  });
}

function problemOf({ number, fullName, type, isReserved }: Promised, block: ExtensionBlock): string | undefined {
  if (optionOf(block, 'verification') === 'UNVERIFIED') return 'cannot stand in a range that is `UNVERIFIED`';
  if (number === undefined) return 'needs a `number`';
  if (block.ranges.some(({ from, to }) => number < from || number > to)) return 'has a number outside its range';
  if (fullName === undefined || type === undefined) {
    return isReserved && fullName === type ? undefined : 'needs both `full_name` and `type`, or only `reserved`';
  }
  if (!FULL_NAME.test(fullName)) return 'needs a `full_name` that starts with a dot, such as ".pkg.name"';
  return SCALAR_TYPES.has(type) || FULL_NAME.test(type)
    ? undefined
    : 'needs a scalar `type`, or one that starts with a dot';
}

export function checkDeclarations(message: Message): void {
  const taken = new Set<number | string | undefined>();
  for (const block of message.extensionBlocks) {
    for (const promised of promisesOf(block)) {
      const { number, fullName, line } = promised;
      const isTwice = taken.has(number) || (fullName !== undefined && taken.has(fullName));
      const problem = problemOf(promised, block) ?? (isTwice ? "repeats another one's number or name" : undefined);
      if (problem) fail(message, `The extension declaration ${problem}.`, line);
      taken.add(number).add(fullName);
    }
  }
}

/** Where a range declares its extensions, each must be as declared. */
export function checkAgainstDeclaration(field: Field): void {
  const { extendee, number, name } = field;
  const block = extendee?.extensionBlocks.find(({ ranges }) =>
    ranges.some(({ from, to }) => from <= number && number <= to),
  );
  const promises = block ? promisesOf(block) : [];
  if (!block || (promises.length === 0 && optionOf(block, 'verification') !== 'DECLARATION')) return;
  const promised = promises.find((each) => each.number === number);
  const owner = quote(extendee!.fullName);
  if (!promised || promised.isReserved) {
    fail(
      field,
      `The extension ${quote(name)} has the number ${number}, which ${owner} ${promised ? 'reserves' : 'does not declare'}.`,
    );
  }
  const signature = (isRepeated: boolean, type = '', fullName = ''): string =>
    `${isRepeated ? 'repeated ' : ''}${type} ${fullName}`;
  const wanted = signature(promised.isRepeated, promised.type, promised.fullName);
  const type = field.type ? `.${field.type.fullName}` : field.typeName;
  if (wanted !== signature(field.label === 'repeated', type, `.${field.fullName}`)) {
    fail(field, `The extension ${quote(name)} is declared in ${owner} as ${quote(wanted)}.`);
  }
}
