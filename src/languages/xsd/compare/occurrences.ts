// Elements that only one content model has, or that may occur more or less often. These differences need no search.
import { quote } from '../../../util/words.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import { leavesIn } from '../derivation.js';
import type { ElementDeclaration } from '../model.js';
import type { Comparison, Pair, Site } from './comparison.js';
import type { Model, Range } from './model.js';

function describeRange({ least, most }: Range): string {
  if (least === most) return String(least);
  return `${least}..${most === Infinity ? 'unbounded' : most}`;
}

/** The elements that are written in a model, without those that stand for them. */
function writtenIn({ content }: Model): ElementDeclaration[] {
  return leavesIn(content.particle).flatMap(({ term }) => (term.kind === 'element' ? [term] : []));
}

export class Occurrences {
  readonly #before: Model;
  readonly #after: Model;

  constructor(
    private readonly comparison: Comparison,
    private readonly site: Site,
    private readonly models: Pair<Model>,
  ) {
    this.#before = models[comparison.before];
    this.#after = models[comparison.after];
  }

  /** Reports the elements that the reader takes nowhere, and gives their keys. */
  reportExtra(): Set<string> {
    const { writer, reader } = this.models;
    const extra = [...writer.names.values()].filter((element) => {
      return !reader.elements.has(element.key) && !reader.hasWildcardFor(element);
    });
    // An element can also be lost only because its neighbour can no longer occur.
    const written = new Set(writtenIn(reader).flatMap((head) => reader.membersOf(head).map(({ key }) => key)));
    const causes = extra.filter(({ key }) => !written.has(key));
    for (const element of causes.length > 0 ? causes : extra) {
      if (written.has(element.key) || !this.#reportSubstitute(element))
        this.#report(this.comparison.impactOfExtra, element);
    }
    for (const { key } of extra) this.comparison.mentioned.add(key);
    return new Set(extra.map(({ key }) => key));
  }

  /** `writer` is without the extra elements. Gives whether it reported anything. */
  reportCounts(writer: Model): boolean {
    const { reader } = this.models;
    const changed = [...reader.names.values()].filter((element) => {
      const written = writer.rangeOf(element.key);
      const wanted = reader.rangeOf(element.key);
      return written.least < wanted.least || (written.most > wanted.most && !reader.hasWildcardFor(element));
    });
    for (const element of changed) this.#report('breaking', element);
    return changed.length > 0;
  }

  /** A change to a substitution group is one finding, however many content models use its head. */
  #reportSubstitute(element: ElementDeclaration): boolean {
    const { comparison, models } = this;
    const readersHeads = new Map(writtenIn(models.reader).map((head) => [head.key, head]));
    const head = writtenIn(models.writer).find((each) => {
      return readersHeads.has(each.key) && models.writer.membersOf(each).includes(element);
    });
    if (!head) return false;
    const present = this.#after.schema.elements.get(element.key) ?? readersHeads.get(head.key)!;
    const message =
      head === element
        ? `The element ${quote(element.name)} ${comparison.is} abstract.`
        : `The schema ${comparison.allows} ${quote(element.name)} in place of ${quote(head.name)}.`;
    comparison.report(comparison.impactOfExtra, present.source, message);
    return true;
  }

  #report(impact: Impact, element: ElementDeclaration): void {
    const { comparison, site } = this;
    const gone = [...this.#before.names.values()].filter(({ key }) => !this.#after.elements.has(key));
    const added = [...this.#after.names.values()].filter(({ key }) => !this.#before.elements.has(key));
    const isReplaced = gone.length === 1 && added.length === 1 && [gone[0]!.key, added[0]!.key].includes(element.key);
    for (const { key } of isReplaced ? [...gone, ...added] : [element]) comparison.mentioned.add(key);
    const { at, holder } = comparison.blameMember(site, 'element', isReplaced ? added[0]!.name : element.name);
    const message = isReplaced
      ? `${holder} no longer has the element ${quote(gone[0]!.name)}, and has a new one, ${quote(added[0]!.name)}.`
      : this.#describe(element, holder);
    comparison.report(impact, at, message);
  }

  #describe({ key, name }: ElementDeclaration, holder: string): string {
    const before = this.#before.rangeOf(key);
    const after = this.#after.rangeOf(key);
    const presence = after.least > 0 ? 'required' : 'optional';
    if (after.most === 0) return `${holder} no longer has the element ${quote(name)}.`;
    if (before.most === 0) return `${holder} has a new ${presence} element, ${quote(name)}.`;
    const isOnlyPresence = before.most === after.most && before.least + after.least === 1;
    if (isOnlyPresence) return `The element ${quote(name)} of ${holder} is now ${presence}.`;
    return `The number of ${quote(name)} elements in ${holder} changed from ${describeRange(before)} to ${describeRange(after)}.`;
  }
}
