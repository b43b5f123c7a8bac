export type Edition = 4 | 6 | 7 | 2019 | 2020;

/** How a schema's keywords are read. */
export interface Dialect {
  readonly edition: Edition;
  /** One of OpenAPI's own, to which `discriminator` belongs. */
  readonly isOpenApi?: boolean;
  /** `nullable` adds to `type`, as in OpenAPI 2.0 and 3.0. */
  readonly nullable?: boolean;
  /** The `$schema` of a dialect that we don't know. */
  readonly unknown?: string;
}

const DRAFT_URI = /^https?:\/\/json-schema\.org\/draft(?:-0([467])|\/(2019)-09|\/(2020)-12)\/(?:hyper-)?schema#?$/;

/** The dialect that a `$schema` value names, or none when it leaves that open. */
export function dialectNamed(value: unknown): Dialect | undefined {
  const uri = typeof value === 'string' ? value.trim() : undefined;
  // This one once meant "the latest draft".
  if (uri === undefined || /^https?:\/\/json-schema\.org\/schema#?$/.test(uri)) return undefined;
  if (/^https?:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\/[\w-]+#?$/.test(uri))
    return { edition: 2020, isOpenApi: true };
  const edition = DRAFT_URI.exec(uri)?.slice(1).find(Boolean);
  return edition === undefined ? { edition: 2020, unknown: uri } : { edition: Number(edition) as Edition };
}

/** Up to draft 7, the keywords beside `$ref` are ignored. */
export function refHidesSiblings({ edition }: Dialect): boolean {
  return edition <= 7;
}
