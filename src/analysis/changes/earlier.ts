import type { Workspace } from '../../links/workspace.js';
import type { Resource } from '../../load/resource.js';

/** What a description is compared with. */
export interface Earlier {
  /** It reads each file as it was. */
  readonly workspace: Workspace;
  /** Where the description was. */
  readonly url: string;
  /** Whether a file that was read now is known to have been the same, and found in the same way. */
  holds(resource: Resource): boolean;
  /** Makes it cheaper to read the earlier versions of many descriptions. */
  prepare(): void;
}
