import { Ids } from '../../engines/xml/ids.js';
import type { Dtd } from '../../engines/xml/dtd/model.js';
import { Report } from '../../engines/xml/report.js';
import { TreeBuilder } from '../../engines/xml/tree/builder.js';
import { parseEvents } from '../../engines/xml/tree/events.js';
import type { Escape } from '../../engines/xml/tree/handler.js';
import { Tree, type XmlNode } from '../../engines/xml/tree/node.js';
import { TextWindow } from '../../engines/xml/tree/window.js';

/** Also notes how content was written, which the tree forgets and VC: Element Valid asks. */
class EscapeRecorder extends TreeBuilder {
  readonly withEscapes = new Set<XmlNode>();
  readonly withEscapedText = new Set<XmlNode>();

  escape(kind: Escape): void {
    this.withEscapes.add(this.current);
    if (kind !== 'entity') this.withEscapedText.add(this.current);
  }
}

/** One payload, and what its validation has found so far. */
export class ValidationContext {
  readonly report = new Report();
  readonly ids = new Ids(this.report);
  readonly tree: Tree;
  /** The payload's own. It supplies entities and attribute defaults, but no rules. */
  readonly doctype: Dtd;
  /** The elements that directly contain a CDATA section or a reference. */
  readonly withEscapes: ReadonlySet<XmlNode>;
  /** Those in which it is a CDATA section or a character reference. */
  readonly withEscapedText: ReadonlySet<XmlNode>;

  /** Parses normalized text. Throws XmlError. */
  constructor(
    text: string,
    readonly dtd: Dtd,
  ) {
    const builder = new EscapeRecorder(new Tree(text));
    this.doctype = parseEvents(new TextWindow(text), builder, { externalSubset: dtd });
    this.tree = builder.finish();
    this.tree.doctype = this.doctype;
    this.withEscapes = builder.withEscapes;
    this.withEscapedText = builder.withEscapedText;
  }

  /** VC: Standalone Document Declaration. `dependence` says what the node needs the DTD for. */
  refuseStandalone(node: XmlNode, dependence: string): void {
    this.report.fail(node, 'wrong-value', `The document says that it is standalone, but ${dependence}.`);
  }
}
