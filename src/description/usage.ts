import type { Direction } from '../engines/contract/language.js';
import type { Use } from './use.js';

/** Which way data travels, as the described application sees it. */
export type Flow = 'in' | 'out';

export function opposite(flow: Flow): Flow {
  return flow === 'in' ? 'out' : 'in';
}

/** One place where an operation or a channel applies a link. */
export interface Usage {
  readonly use: Use;
  /** The same in every version of the description, however its files and components are named. */
  readonly slot: string;
  /** Tells apart the messages of one channel. */
  readonly name?: string;
  /** As a message names it: "the request of `addPet`". Absent, like `flow`, where no operation is known. */
  readonly label?: string;
  readonly flow?: Flow;
  /** In OpenAPI. A webhook's request is a request, although it flows out. */
  readonly direction?: Direction;
  readonly isJson: boolean;
  /** The objects whose examples the link has a say in. */
  readonly owners: readonly unknown[];
}
