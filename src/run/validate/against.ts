import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe } from '../../analysis/analysis.js';
import { documentKindOf } from '../../description/kinds.js';
import { KEYWORD } from '../../description/openapi/spellings.js';
import { wordIssue } from '../../engines/issues/wording.js';
import { detectType, typeInRegistry, typeOfFile } from '../../languages/lookup.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { withReadableComments } from '../../languages/stray-bytes.js';
import type { Workspace } from '../../links/workspace.js';
import { decodeText } from '../../load/encoding.js';
import { LoadError } from '../../load/resource.js';
import { openRegistryReply } from '../../load/schema-registry.js';
import { displayUrl } from '../../load/urls.js';
import { parseDocument } from '../../parse/parse.js';
import { obstacleOf } from '../../payload/apply-link.js';
import { PayloadChecker } from '../../payload/checker.js';
import type { AgainstOptions } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { valueAt } from '../../util/json.js';
import { quote, sentence } from '../../util/words.js';
import { namedInput } from '../inputs/inputs.js';
import type { Run } from '../run.js';

/** A path is taken as it is, and only what follows its `#` as part of a URL. */
function urlOf(location: string): string {
  const hash = fs.existsSync(location) || !location.includes('#') ? location.length : location.lastIndexOf('#');
  return namedInput(location.slice(0, hash)).url + location.slice(hash).replace(/%(?![\da-f]{2})/gi, '%25');
}

async function typeAt(url: string, named: string | undefined, { loader, registry }: Workspace): Promise<string> {
  if (named !== undefined) {
    const type = registry.get(named) ?? registry.renamed(named);
    const meant = registry.suggest(named);
    if (type) return type.name;
    throw new UsageError(
      `The type ${quote(named)} is not registered.${meant ? ` Did you mean ${quote(meant.name)}?` : ''}`,
    );
  }
  try {
    const resource = await openRegistryReply(await loader.load(url), loader);
    const sample = sampleOf(decodeText(withReadableComments(resource, typeOfFile(resource.url))));
    const type = typeInRegistry(resource.registryType) ?? detectType(resource.url, sample);
    if (type) return type.name;
    throw new UsageError(
      `Cannot tell the language of ${displayUrl(url)}, which is ${sample.label}. Name it with --type.`,
    );
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    // It may be a file that comes with its language.
    const type = typeOfFile(url);
    if (type) return type.name;
    throw new UsageError(`Cannot read ${displayUrl(url)}: ${sentence(error.message)}`);
  }
}

/** A checker for schemas with no description: they stand in one that is made up, as the parts of an `allOf`. */
export async function checkerAgainst(
  { against, type, mediaType }: AgainstOptions,
  run: Run,
): Promise<{ checker: PayloadChecker; workspace: Workspace }> {
  const urls = [against].flat().map(urlOf);
  if (urls.length === 0) throw new UsageError('Name at least one schema to validate against.');
  const workspace = await run.workspaceFor(urls[0]!);
  const allOf = await Promise.all(
    urls.map(async (location) => ({ [KEYWORD]: { type: await typeAt(location, type, workspace), location } })),
  );
  const root = parseDocument(
    JSON.stringify({ openapi: '3.1.0', components: { schemas: { All: { allOf } } } }),
    pathToFileURL('<against>').href,
  );
  const description = await describe(workspace, root, documentKindOf(root.data)!);
  const schema = valueAt(root.data, ['components', 'schemas', 'All']);
  const checker = await PayloadChecker.compile(workspace, description, [
    { schema, mediaType, direction: 'none', mayBeFramed: true },
  ]);
  const broken = checker.links
    .filter(({ selection }) => !selection)
    .map(obstacleOf)
    .find(({ code, status }) => code !== 'unsupported' && status !== 'location-skipped');
  if (broken) throw new UsageError(wordIssue(broken));
  return { checker, workspace };
}
