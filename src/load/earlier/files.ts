/** What a folder's listing needs to say of a member. */
export interface FolderEntry {
  readonly name: string;
  isDirectory(): boolean;
}

/** The files as they were at some earlier time, each under the path that it has in the work tree. */
export interface EarlierFiles {
  /** Throws only a LoadError. */
  read(file: string, maxBytes: number): Buffer;
  entries(folder: string): FolderEntry[];
  /** Whether the file had just these bytes. A `false` may be wrong, as where git changes line ends. */
  holds(file: string, bytes: Uint8Array): boolean;
  /** Where a file was, which is elsewhere if it was renamed since. Undefined when it is new. */
  formerPath(file: string): string | undefined;
  /** Says which files are likely to be read, where that is cheaper all at once. */
  expect?(files: readonly string[]): void;
}
