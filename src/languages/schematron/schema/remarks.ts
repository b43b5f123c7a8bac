import type { Remark, Statement } from '../../../engines/issues/issue.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import type { Placed } from './files.js';

/** What ISO/IEC 19757-3 forbids and its skeleton implementation runs all the same. Official rule sets have such faults. */
export class Remarks {
  /** An abstract pattern is read once for each use, but is remarked on once. */
  readonly #byElement = new Map<XmlNode, Remark>();

  add({ file, element }: Placed, statement: Statement, rule: Remark['rule'] = 'target-valid'): void {
    if (this.#byElement.has(element)) return;
    this.#byElement.set(element, { ...statement, rule, url: file.url, line: element.line });
  }

  list(): Remark[] {
    return [...this.#byElement.values()];
  }
}
