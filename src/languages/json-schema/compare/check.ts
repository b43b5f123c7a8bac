// One question of a comparison: does the reader's shape take all that the writer's does?
import type { ChangePlace, Impact } from '../../../engines/comparison/changes.js';
import type { Schema } from '../../../engines/json-schema/schema.js';
import type { Sameness } from './sameness.js';
import type { Shape } from './shape.js';
import { below, placeOf, siteOf, subjectOf, type Site } from './sites.js';

export interface Finding {
  readonly impact: Impact;
  /** Most findings come from branches that are only tried, and are never worded. */
  readonly word: () => { place: ChangePlace; message: string };
}

/** The answer is yes when there are no findings, here or in what it depends on. */
export interface Question {
  readonly writer: Shape;
  readonly reader: Shape;
  /** Where the new version has no schema of its own. */
  readonly site?: Site;
  readonly findings: Finding[];
  readonly dependencies: { readonly question: Question; readonly isDoubtful: boolean }[];
}

export interface Examiner {
  readonly isBackward: boolean;
  /** The keyword that keeps a property out of this data, if any does. */
  readonly unsentMark: string | undefined;
  /** A new optional property counts like any other change. Under `not` and `if`, nothing less will do. */
  readonly isStrict: boolean;
  readonly sameness: Sameness;
  readonly root: Site;
  ask(writer: Shape, reader: Shape, site?: Site): Question;
  holds(question: Question): boolean;
  /** Whether `outer` certainly takes all that `inner` does. */
  includes(outer: Shape, inner: Shape): boolean;
}

/** What the rules work through. */
export class Check {
  readonly writer: Shape;
  readonly reader: Shape;
  readonly before: Shape;
  readonly after: Shape;
  readonly isBackward: boolean;

  /** `isDoubtful`: something that was not looked at may rule out the data that would break, so nothing is certain. */
  constructor(
    readonly examiner: Examiner,
    private readonly question: Question,
    private readonly isDoubtful = false,
  ) {
    this.writer = question.writer;
    this.reader = question.reader;
    this.isBackward = examiner.isBackward;
    [this.before, this.after] = this.isBackward ? [this.writer, this.reader] : [this.reader, this.writer];
  }

  doubting(isDoubtful = true): Check {
    return isDoubtful ? new Check(this.examiner, this.question, true) : this;
  }

  /** How the reader's demand reads as a change. */
  get nowOrNoLonger(): string {
    return this.isBackward ? 'now' : 'no longer';
  }

  /** The new version's part that `holds` something, or else the one that corresponds to the old version's. */
  siteWhere(holds: (part: Schema) => boolean): Site {
    const { before, after } = this;
    const earlier = before.parts.find(holds);
    const isIn = (branch: Schema): boolean => before.shapes.of(branch).parts.some((part) => part === earlier);
    const wasInBranch = [...before.makeup.taken.values()].some(isIn);
    const branch = wasInBranch ? [...after.makeup.taken.values()].at(-1) : undefined;
    const home = after.shapes.of(branch).makeup.home ?? after.makeup.home;
    return this.question.site ?? siteOf(after.parts.findLast(holds)) ?? siteOf(home) ?? this.examiner.root;
  }

  get site(): Site {
    return this.siteWhere(() => false);
  }

  reportAt(impact: Impact, site: Site, word: (subject: string) => string, keyword?: string): void {
    this.question.findings.push({
      impact: this.isDoubtful ? 'risky' : impact,
      word: () => ({ place: placeOf(site, keyword), message: word(subjectOf(site)) }),
    });
  }

  /** A change to one of `keywords`, at its line. */
  report(impact: Impact, keywords: readonly string[], word: (subject: string) => string): void {
    const keywordIn = (part: Schema): string | undefined => keywords.find((each) => part.keyword(each) !== undefined);
    const site = this.siteWhere((part) => keywordIn(part) !== undefined);
    this.reportAt(impact, site, word, keywordIn(site.schema));
  }

  reportUndecided(keyword: string): void {
    const word = (subject: string): string =>
      `A change that involves the \`${keyword}\` of ${subject} could not be compared.`;
    this.report('risky', [keyword], word);
  }

  /** For another question about the same value. */
  ask(writer: Shape, reader: Shape): Question {
    return this.examiner.ask(writer, reader, this.question.site);
  }

  /** Whether `writer` fits a schema that the reader applies in some cases. `twins` are the writer's own for those cases. */
  askWithin(writer: Shape, wanted: Schema | undefined, twins: readonly (Schema | undefined)[]): Question {
    const { shapes } = writer;
    const home = shapes.of(...twins).makeup.home ?? writer.makeup.home;
    return this.ask(shapes.intern({ ...writer.makeup, home, isWithin: true }), shapes.of(wanted));
  }

  dependOn(question: Question): void {
    this.question.dependencies.push({ question, isDoubtful: this.isDoubtful });
  }

  /** Goes on to a member. `isUnnamed` says that the new version has only a general schema for it. */
  descend(memberOf: (shape: Shape) => Shape, step: string, isUnnamed = false): void {
    const [writer, reader] = [memberOf(this.writer), memberOf(this.reader)];
    const hasSite = !isUnnamed && siteOf((this.isBackward ? reader : writer).makeup.home) !== undefined;
    this.dependOn(this.examiner.ask(writer, reader, hasSite ? undefined : below(this.site, step)));
  }
}
