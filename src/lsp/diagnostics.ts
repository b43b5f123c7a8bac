import type { CodeAction, Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { tidy } from '../findings/finding.js';
import { isRemote } from '../load/urls.js';
import type { Finding, Range } from '../public/types.js';
import { anchored } from '../report/places.js';

function overlap(a: Range, b: Range): boolean {
  return a.start.line <= b.end.line && b.start.line <= a.end.line;
}

/** The findings of all open descriptions, by the file that shows them. */
export class Diagnostics {
  readonly #byDescription = new Map<string, readonly Finding[]>();
  readonly #unpublished = new Set<string>();

  constructor(private readonly uriOf: (file: string) => string) {}

  set(description: string, findings: readonly Finding[]): void {
    // A finding in a remote file stands at the reference that leads there.
    const local = findings
      .map((finding) => ({ ...finding, ...anchored(finding) }))
      .filter(({ source }) => !isRemote(source));
    for (const { source } of [{ source: description }, ...(this.#byDescription.get(description) ?? []), ...local])
      this.#unpublished.add(source);
    if (local.length > 0) this.#byDescription.set(description, local);
    else this.#byDescription.delete(description);
  }

  /** The files whose diagnostics may have changed since the last call. */
  takeChanged(): { file: string; diagnostics: Diagnostic[] }[] {
    const files = [...this.#unpublished];
    this.#unpublished.clear();
    return files.map((file) => ({
      file,
      diagnostics: this.#findingsIn(file).map((finding) => this.#diagnostic(finding)),
    }));
  }

  actionsAt(file: string, range: Range): CodeAction[] {
    return this.#findingsIn(file).flatMap((finding) => {
      const { fix } = finding;
      if (!fix || !overlap(finding.range, range)) return [];
      const changes = { [this.uriOf(file)]: fix.edits.map((edit) => ({ range: edit.range, newText: edit.text })) };
      return {
        title: fix.description,
        kind: 'quickfix',
        isPreferred: fix.safe,
        diagnostics: [this.#diagnostic(finding)],
        edit: { changes },
      };
    });
  }

  #findingsIn(file: string): Finding[] {
    return tidy([...this.#byDescription.values()].flat().filter(({ source }) => source === file));
  }

  #diagnostic({ range, severity, code, message, related = [] }: Finding): Diagnostic {
    const relatedInformation = related
      .filter(({ source }) => !isRemote(source))
      .map((each) => ({ message: each.message, location: { uri: this.uriOf(each.source), range: each.range } }));
    return {
      range,
      severity: (severity + 1) as DiagnosticSeverity,
      code,
      source: 'altschema',
      message,
      relatedInformation,
    };
  }
}
