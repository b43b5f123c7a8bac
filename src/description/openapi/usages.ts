// Where the operations of an OpenAPI description apply its links, and which way the data travels.
import type { Direction } from '../../engines/contract/language.js';
import { isList, isObject, type JsonObject } from '../../util/json.js';
import { bodyKindOf } from '../../util/media-types.js';
import { quote } from '../../util/words.js';
import type { BodySite } from '../bodies.js';
import { hasOwnKeywords, schemasReachingAlternatives } from '../composition.js';
import { dereference, membersOf, type Description } from '../description.js';
import { SUBSCHEMA_FIELDS, SUBSCHEMA_MAPS } from '../node-types.js';
import type { Node } from '../node.js';
import { opposite, type Flow, type Usage } from '../usage.js';
import type { Use } from '../use.js';
import { contentSites, requestSites, responseSites, responsesOf } from './bodies.js';
import { METHODS } from './node-types.js';

/** These apply their schemas to the same value, so moving a link among them is no move. */
const IN_PLACE = ['allOf', 'anyOf', 'oneOf'];
/** Under these a stricter schema may let more through. */
const NEGATING = ['not', 'if'];

/** A request or a response of one operation. */
interface Exchange {
  readonly slot: string;
  readonly label: string;
  readonly flow: Flow;
  readonly direction: Direction;
}

/** A schema, with its way from the whole value and the objects that led to it. */
interface Step {
  readonly schema: unknown;
  readonly route: string;
  readonly owners: readonly unknown[];
}

/** A parameter such as `version` may be all that tells two bodies apart, but `charset` never is. */
function mediaTypeKey(mediaType: string): string {
  return mediaType
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/;charset=[^;]*/, '');
}

function partsOf(description: Description, schema: JsonObject): [route: string, schema: unknown][] {
  const parts: [string, unknown][] = [['', description.follow(schema)]];
  if (!hasOwnKeywords(description, schema)) return parts;
  for (const field of SUBSCHEMA_FIELDS.filter((each) => !NEGATING.includes(each))) {
    const held = schema[field];
    for (const [index, part] of (isList(held) ? held : [held]).entries()) {
      parts.push([IN_PLACE.includes(field) ? '' : `/${field}/${index}`, part]);
    }
  }
  for (const field of SUBSCHEMA_MAPS) {
    const map = description.follow(schema[field]) ?? schema[field];
    for (const [name, part] of Object.entries(isObject(map) ? map : {})) parts.push([`/${field}/${name}`, part]);
  }
  return parts;
}

class UsageFinder {
  readonly usages: Usage[] = [];
  readonly #reaching: ReadonlySet<Node | undefined>;
  readonly #uses = new Map<unknown, Use>();

  constructor(private readonly description: Description) {
    this.#reaching = schemasReachingAlternatives(description);
    for (const use of description.uses) if (use.inSchema && !use.legacyKeyword) this.#uses.set(use.holder.value, use);
  }

  /** `flow` is that of its requests. `around` holds the operations whose callbacks led here. */
  addPathItem(item: Node, name: string, slot: string, flow: Flow, around: readonly Node[] = []): void {
    const { description } = this;
    const standard = membersOf(description, item.value).filter(([method]) => METHODS.includes(method));
    for (const [method, operation] of [...standard, ...membersOf(description, item.value.additionalOperations)]) {
      if (around.includes(operation)) continue;
      const { operationId, callbacks } = operation.value;
      const title = quote(typeof operationId === 'string' ? operationId : `${method.toUpperCase()} ${name}`);
      const own = `${slot} ${method.toLowerCase()}`;
      this.#addRequest(item, operation, {
        slot: `${own} request`,
        label: `the request of ${title}`,
        flow,
        direction: 'request',
      });
      for (const [code, response] of responsesOf(description, operation)) {
        const label = `the ${code} response of ${title}`;
        this.#addResponse(operation, response, {
          slot: `${own} ${code.toUpperCase()}`,
          label,
          flow: opposite(flow),
          direction: 'response',
        });
      }
      for (const [, callback] of membersOf(description, callbacks)) {
        for (const [url, inner] of membersOf(description, callback.value)) {
          this.addPathItem(inner, url, `${own} callback ${url}`, opposite(flow), [...around, operation]);
        }
      }
    }
  }

  #addRequest(item: Node, operation: Node, exchange: Exchange): void {
    const { description } = this;
    this.#addSites(requestSites(description, operation), exchange);
    // An operation's parameter replaces its path's of the same name and place.
    const written = [item.value.parameters, operation.value.parameters].flat();
    const all = written
      .flatMap((each) => dereference(description, each) ?? [])
      .filter(({ value }) => value.in !== 'body');
    const parameters = new Map(all.map((node) => [`${String(node.value.in)} ${String(node.value.name)}`, node]));
    for (const [key, parameter] of parameters)
      this.#addValue(parameter, { ...exchange, slot: `${exchange.slot} ${key}` });
  }

  #addResponse(operation: Node, response: Node, exchange: Exchange): void {
    this.#addSites(responseSites(this.description, operation, response), exchange);
    for (const [name, header] of membersOf(this.description, response.value.headers)) {
      this.#addValue(header, { ...exchange, slot: `${exchange.slot} header ${name.toLowerCase()}` });
    }
  }

  /** A parameter or a header. */
  #addValue(holder: Node, exchange: Exchange): void {
    this.#addSchemas(holder, exchange, false);
    this.#addSites(contentSites(this.description, holder), exchange);
  }

  #addSites(sites: readonly BodySite[], exchange: Exchange): void {
    for (const { holder, mediaTypes } of sites) {
      for (const mediaType of mediaTypes.length > 0 ? mediaTypes : ['']) {
        const key = mediaTypeKey(mediaType);
        this.#addSchemas(holder, { ...exchange, slot: `${exchange.slot} ${key}` }, bodyKindOf(mediaType) === 'json');
      }
    }
  }

  #addSchemas({ value }: Node, { slot, ...exchange }: Exchange, isJson: boolean): void {
    const steps: Step[] = [
      { schema: value.schema, route: '', owners: [value] },
      { schema: value.itemSchema, route: '/items/0', owners: [value] },
    ];
    const seen = new Set<unknown>();
    for (const { schema, route, owners: outer } of steps) {
      if (!isObject(schema) || seen.has(schema) || !this.#reaching.has(this.description.nodeOf(schema))) continue;
      seen.add(schema);
      const owners = [...outer, schema];
      const use = this.#uses.get(schema);
      if (use) this.usages.push({ use, slot: `${slot} ${route}`, ...exchange, isJson, owners });
      for (const [step, part] of partsOf(this.description, schema))
        steps.push({ schema: part, route: route + step, owners });
    }
  }
}

export function usagesIn(description: Description): Usage[] {
  const finder = new UsageFinder(description);
  const { paths, webhooks } = description.root.data as JsonObject;
  for (const [path, item] of membersOf(description, paths)) {
    // The names of a path's variables are no part of its URLs.
    finder.addPathItem(item, path, path.replace(/\{[^}]*\}/g, '{}'), 'in');
  }
  for (const [name, item] of membersOf(description, webhooks)) finder.addPathItem(item, name, `webhook ${name}`, 'out');
  return finder.usages;
}
