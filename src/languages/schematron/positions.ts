// `position()` and `last()` of the node that a rule fires on. ISO/IEC 19757-3 leaves them open. They are those of the
// skeleton implementation, which applies its templates to the children of each node in turn.
import { memo } from '../../util/memo.js';
import { ATTRIBUTE, ELEMENT, TEXT, type XmlNode } from '../../engines/xml/tree/node.js';
import type { Schema } from './schema/model.js';

/** What the skeleton selects besides elements. It decides by looking at the text of all the contexts. */
export interface Walk {
  readonly attributes: boolean;
  readonly commentsAndInstructions: boolean;
}

export function walkOf({ patterns }: Schema): Walk {
  const contexts = patterns.flatMap(({ rules }) => rules.map(({ labels }) => labels.context));
  return {
    attributes: contexts.some((context) => /@|attribute/.test(context)),
    commentsAndInstructions: !contexts.some((context) => context.includes('(')),
  };
}

export interface Position {
  readonly position: number;
  readonly size: number;
}

export class Positions {
  readonly #known = new Map<XmlNode, Position>();

  constructor(private readonly walk: Walk) {}

  of(node: XmlNode): Position {
    return memo(this.#known, node, () => {
      const selected = this.#selectedWith(node);
      for (const [index, each] of selected.entries()) {
        if (each.kind === node.kind) this.#known.set(each, { position: index + 1, size: selected.length });
      }
      return { position: selected.indexOf(node) + 1, size: selected.length };
    });
  }

  /** Rules also fire on kinds of node that the skeleton never selects. Such a node is counted along with the rest. */
  #selectedWith(node: XmlNode): XmlNode[] {
    if (!node.parent) return [node];
    const isSelected = ({ kind }: XmlNode): boolean => {
      if (kind === ELEMENT || kind === node.kind) return true;
      if (kind === ATTRIBUTE) return this.walk.attributes;
      return kind !== TEXT && this.walk.commentsAndInstructions;
    };
    return [...node.parent.attributes, ...node.parent.children()].filter(isSelected);
  }
}
