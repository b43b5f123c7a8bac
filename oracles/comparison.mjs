/** One row of the table: how our verdicts compare with one tool's. */
export class Comparison {
  same = 0;
  /** The reason for each known difference. */
  known = [];
  notChecked = [];
  unexplained = [];

  constructor(name) {
    this.name = name;
  }

  /** `reason` explains a difference that is known. `label` must be enough to find the input again. */
  record({ ours, theirs, label, reason }) {
    if (ours === theirs) this.same++;
    else if (ours === 'not-checked') this.notChecked.push(label);
    else if (reason !== undefined) this.known.push(reason);
    else this.unexplained.push(`${label}: we say ${ours}, and the tool says ${theirs}`);
  }
}
