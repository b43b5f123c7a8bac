/** What one URL gave: a body, or a redirect. */
export interface Answer {
  /** The address that answered, unless only a proxy knows it. */
  readonly address?: string;
  /** Empty for a redirect. */
  readonly bytes: Uint8Array;
  /** Where a redirect leads, as a canonical absolute URL. */
  readonly location?: string;
  readonly contentType?: string;
  /** The request headers that chose this answer. */
  readonly vary?: string;
  readonly etag?: string;
  readonly lastModified?: string;
}

export interface HttpRequest {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly viaPublic: boolean;
  readonly maxBytes: number;
}

export interface HttpResponse {
  readonly status: number;
  readonly address?: string;
  /** Decompressed, and empty unless the status is a success. */
  readonly bytes: Uint8Array;
  header(name: string): string | undefined;
}

/** Partial content is no success, since we never ask for a range. */
export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300 && status !== 206;
}
