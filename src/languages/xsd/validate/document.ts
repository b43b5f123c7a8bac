// Validates a payload while it is parsed. No tree is built, so its size does not matter.
import type { Issue } from '../../../engines/issues/issue.js';
import type { Dtd } from '../../../engines/xml/dtd/model.js';
import { Branch } from '../../../engines/xml/tree/branch.js';
import { parseEvents } from '../../../engines/xml/tree/events.js';
import type { XmlHandler } from '../../../engines/xml/tree/handler.js';
import type { NamePool, XmlName } from '../../../engines/xml/tree/names.js';
import { Tree, type Namespaces } from '../../../engines/xml/tree/node.js';
import { TextWindow } from '../../../engines/xml/tree/window.js';
import { checkDeadline } from '../../../util/time-bound.js';
import type { ValidationContext } from './context.js';
import { ElementValidator } from './elements.js';
import { Frame } from './frame.js';
import { Identities } from './identity.js';
import { assessRoot, type RootRequirement } from './root.js';

class DocumentValidator implements XmlHandler {
  readonly #branch: Branch;
  readonly #elements: ElementValidator;
  readonly #identities: Identities;
  #frame: Frame | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly requirement: RootRequirement,
    private readonly context: ValidationContext,
  ) {
    this.#branch = new Branch(tree);
    this.#elements = new ElementValidator(context, this.#branch);
    this.#identities = new Identities(context);
  }

  get ignoresSpace(): boolean {
    const { refusesText, complex } = this.#frame!;
    return refusesText && complex!.content.particle !== undefined;
  }

  doctype(dtd: Dtd): void {
    this.tree.doctype = dtd;
  }

  open(name: XmlName, namespaces: Namespaces, offset: number): void {
    this.#branch.open(name, namespaces, offset);
  }

  attribute(name: XmlName, value: string, offset: number): void {
    this.#branch.attribute(name, value, offset);
  }

  opened(): void {
    checkDeadline();
    const { context } = this;
    const element = this.#branch.current;
    const parent = this.#frame;
    const frame = new Frame(element, parent, parent ? parent.inherited : []);
    this.#frame = frame;
    if (parent) this.#elements.startChild(frame, parent);
    else this.#elements.start(frame, assessRoot(element, this.requirement, context));
    if (context.watchers === 0) return;
    this.#identities.start(frame);
    if (!this.#branch.isKeeping) context.forgetTyping();
  }

  text(value: string, offset: number): void {
    if (value === '') return;
    this.#branch.text(value, offset);
    this.#elements.text(this.#frame!, value, offset);
  }

  close(): void {
    const { context } = this;
    const frame = this.#frame!;
    this.#elements.end(frame);
    this.#branch.close();
    this.#frame = frame.parent;
    if (context.watchers === 0) return;
    this.#identities.end(frame);
    if (frame.isWatcher) context.watchers--;
    if (!this.#branch.isKeeping) context.forgetTyping();
  }

  comment(): void {}

  instruction(): void {}
}

/** The text is normalized, and whole or in pieces. Throws XmlError and HeapLimitError. */
export function validateDocument(
  text: string | Iterable<string>,
  requirement: RootRequirement,
  context: ValidationContext,
  names: NamePool,
): Issue[] {
  const window = new TextWindow(text);
  const tree = new Tree('', undefined, window.lines);
  parseEvents(window, new DocumentValidator(tree, requirement, context), { names });
  context.ids.finish();
  return context.report.issues();
}
