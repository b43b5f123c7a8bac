import { ChangeList, PairQueue, type Impact } from '../../../engines/comparison/changes.js';
import type { ComparisonOptions } from '../../../engines/contract/comparison.js';
import { quote } from '../../../util/words.js';
import type { Enum, Message, Named } from '../model.js';

/** Without the package, which is no part of the data. */
export function localName({ fullName, file }: Named): string {
  return file.package === '' ? fullName : fullName.slice(file.package.length + 1);
}

export class Comparison {
  readonly changes = new ChangeList();
  readonly pending = new PairQueue<Message | Enum>();
  readonly isBackward: boolean;
  readonly isJson: boolean;

  constructor({ compatibility, isJson }: ComparisonOptions) {
    this.isBackward = compatibility === 'backward';
    this.isJson = isJson;
  }
}

/** Two versions of one type, which need not have the same name. */
export class TypePair<T extends Message | Enum> {
  constructor(
    readonly comparison: Comparison,
    readonly before: T,
    readonly after: T,
  ) {}

  report(impact: Impact, at: Named, message: string): void {
    const [oldName, newName] = [localName(this.before), localName(this.after)];
    const note = oldName === newName ? '' : ` ${quote(newName)} takes the place of ${quote(oldName)}.`;
    this.comparison.changes.add(impact, { url: at.file.url, line: at.line }, message + note);
  }

  /** A field or an enum value of either version. */
  nameOf({ name }: Named): string {
    return quote(`${localName(this.after)}.${name}`);
  }
}
