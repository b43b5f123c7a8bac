// Runs two content models side by side, to find the shortest series of children that only the writer takes.
import { PairQueue } from '../../../engines/comparison/changes.js';
import type { Named } from '../model.js';
import { alphabetOf } from '../check/subsumption.js';
import { Models, type Move, type Pattern } from '../validate/models.js';
import { pairOf, type Pair } from './comparison.js';
import type { Model } from './model.js';
import type { Taker } from './wildcards.js';

/** Large counts and `all` groups have too many states to try. */
const MOST_STATES = 3000;

interface State extends Pair<Pattern> {
  /** How it was first reached. */
  readonly step?: { readonly from: State; readonly by: Taker };
}

/** After the `earlier` children, the reader refuses the next one, or else the end of the content. */
export interface Refusal {
  readonly earlier: readonly Taker[];
  readonly next?: Taker;
}

export interface Outcome {
  /** The first for each thing that is refused. */
  readonly refusals: readonly Refusal[];
  readonly takers: readonly Pair<Taker>[];
  /** Whether every state was tried. */
  readonly isComplete: boolean;
}

function takerOf({ element, wildcard }: Move): Taker {
  return element ?? wildcard!;
}

function childrenBefore(state: State): Taker[] {
  const children: Taker[] = [];
  for (let { step } = state; step; step = step.from.step) children.push(step.by);
  return children.reverse();
}

/** The writer never uses the names with the `ignored` keys. */
export function search(models: Pair<Model>, ignored: ReadonlySet<string>): Outcome {
  const automata = pairOf((role) => new Models(models[role].schema));
  const contents = pairOf((role) => ({ ...models[role].content, particle: models[role].particle }));
  const names: Named[] = [
    ...alphabetOf([contents.writer], automata.writer),
    ...alphabetOf([contents.reader], automata.reader),
  ];
  const alphabet = new Map(names.filter(({ key }) => !ignored.has(key)).map((name) => [name.key, name]));
  const states = new Map<string, State>([['', pairOf((role) => automata[role].startOf(contents[role]))]]);
  const refusals = new Map<Taker | undefined, Refusal>();
  const refuse = (state: State, next?: Taker): void => {
    if (!refusals.has(next)) refusals.set(next, { earlier: childrenBefore(state), next });
  };
  const takers = new PairQueue<Taker>();
  for (const state of states.values()) {
    if (state.writer.nullable && !state.reader.nullable) refuse(state);
    for (const name of alphabet.values()) {
      const written = automata.writer.move(contents.writer, state.writer, name);
      if (!written) continue;
      const by = takerOf(written);
      const wanted = automata.reader.move(contents.reader, state.reader, name);
      if (!wanted) {
        refuse(state, by);
        continue;
      }
      takers.add(by, takerOf(wanted));
      const id = `${written.rest.id} ${wanted.rest.id}`;
      if (states.has(id) || states.size >= MOST_STATES) continue;
      states.set(id, { writer: written.rest, reader: wanted.rest, step: { from: state, by } });
    }
  }
  const pairs = [...takers].map(([writer, reader]) => ({ writer, reader }));
  return { refusals: [...refusals.values()], takers: pairs, isComplete: states.size < MOST_STATES };
}
