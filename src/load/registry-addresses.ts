// The paths of schema registries: Confluent's API, which Apicurio, Karapace and Redpanda also serve, and Apicurio's own.
import { attempt } from '../util/errors.js';

const CONFLUENT =
  /^(?<base>.*)\/(?:subjects\/(?<subject>[^/]+)\/versions\/[^/]+|schemas\/(?:ids\/(?<id>\d+)|guids\/(?<guid>[^/]+)))(?<bare>\/schema)?\/?$/;

const ARTIFACT = String.raw`groups/[^/]+/artifacts/(?<artifact>[^/]+)(?<version>/versions/[^/]+)?`;
const CONTENT = String.raw`ids/(?:(?:global|content)Ids/(?<id>\d+)|contentHashes/(?<hash>[^/]+))`;
const APICURIO = new RegExp(
  String.raw`^(?<own>(?<base>.*/v(?<edition>[23]))/(?:${ARTIFACT}|${CONTENT}))(?:/content)?/?$`,
);

export interface ConfluentAddress {
  /** The path of the API's root. */
  readonly base: string;
  readonly name: string;
  readonly subject?: string;
  /** For a bare schema: the path of the reply that has its references too. */
  readonly details?: string;
}

export interface ApicurioAddress {
  readonly base: string;
  readonly name: string;
  readonly isVersion3: boolean;
  /** The path of the list of its references. */
  readonly references: string;
}

function decoded(segment: string): string {
  return attempt(() => decodeURIComponent(segment)) ?? segment;
}

export function confluentAddress(pathname: string): ConfluentAddress | undefined {
  const { base, subject, id, guid, bare } = CONFLUENT.exec(pathname)?.groups ?? {};
  if (base === undefined) return undefined;
  const details = bare && pathname.slice(0, pathname.lastIndexOf(bare));
  if (subject === undefined) return { base, details, name: `schema ${id ?? guid}` };
  return { base, details, name: decoded(subject), subject: decoded(subject) };
}

export function apicurioAddress(pathname: string): ApicurioAddress | undefined {
  const { own, base, edition, artifact, version, id, hash } = APICURIO.exec(pathname)?.groups ?? {};
  if (base === undefined) return undefined;
  const meansLatest = artifact !== undefined && version === undefined;
  return {
    base,
    name: artifact === undefined ? `schema ${id ?? hash}` : decoded(artifact),
    isVersion3: edition === '3',
    references: `${own}${meansLatest ? '/versions/latest' : ''}/references`,
  };
}

/** What people call the schema at a registry's path: its subject or artifact, or else "schema 7". */
export function registryName(pathname: string): string | undefined {
  return (confluentAddress(pathname) ?? apicurioAddress(pathname))?.name;
}
