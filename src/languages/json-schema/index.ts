import { parsePointer } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import type { Language } from '../../engines/contract/language.js';
import { WrongLanguage } from '../../engines/issues/failures.js';
import type { JsonSchemaModel } from './compare/index.js';
import { draftOfFormat } from './drafts.js';
import { Evaluation } from './evaluation.js';
import { schemaFiles } from './files.js';
import { TypeFinder } from './json-types.js';
import { Linker } from './linker.js';
import { declarationOf, fragmentsIn, locate } from './locate.js';
import { oasKeywordsFrom } from './oas-keywords.js';

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u;

function checkFragment(fragment: string): string | undefined {
  if (parsePointer(fragment) || PLAIN_NAME.test(fragment)) return undefined;
  if (fragment.startsWith('/')) return 'In a JSON Pointer, `~` is written `~0`, and `/` within a name `~1`.';
  const hint = /^[$\w]+\/[^~]+$/.test(fragment) ? ` Did you mean ${quote(`#/${fragment}`)}?` : '';
  return `A JSON Schema fragment is a JSON Pointer, such as \`#/$defs/Pet\`, or the plain name of an anchor.${hint}`;
}

export const language: Language = {
  checkFragment,

  async compile(resource, context) {
    const root = context
      .shared(schemaFiles)
      .rootOf(resource, undefined, context.format === undefined ? undefined : draftOfFormat(context.format));
    const linker = new Linker(context);
    await linker.link(root.tree);
    const { links } = linker;
    const types = new TypeFinder(links);
    const evaluation = new Evaluation(links);
    return {
      version: root.dialect.name,
      versionAssumed: root.dialect.assumed === true && context.format === undefined,
      get remarks() {
        return linker.faults.remarks();
      },
      fragments: () => fragmentsIn(root),
      async select(fragment) {
        const { otherContent, source } = root.tree.file;
        if (otherContent !== undefined && (fragment === '' || typeof source.data !== 'object')) {
          throw new WrongLanguage(otherContent);
        }
        const schema = locate(root, fragment);
        await linker.link(schema.tree);
        const fault = linker.faults.stopping(schema);
        if (fault) throw fault;
        return {
          model: (() => evaluation.view(schema)) satisfies JsonSchemaModel,
          declaration: () => declarationOf(schema),
          jsonTypes: types.typesOf(schema),
          oasKeywords: (seen) => oasKeywordsFrom(schema, links, seen),
          validate: withinDepth((payload, direction) => evaluation.validate(schema, payload, direction)),
        };
      },
    };
  },
};
