import { fail } from './errors.js';
import { Decimal, ZERO } from './decimal.js';

// XSD 1.1 Part 2, 3.3.6.2. `P` and `T` must each be followed by a field.
const DATE_FIELDS = String.raw`(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?(?:(?<days>\d+)D)?`;
const TIME_FIELDS = String.raw`(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?<seconds>\d+(?:\.\d+)?)S)?`;
const LEXICAL = new RegExp(`^(?<minus>-)?P(?!$)${DATE_FIELDS}(?<time>T(?!$)${TIME_FIELDS})?$`);
const MOST_SECONDS = new Decimal(2n ** 63n * 86_400n);

/** Each has the sign of the whole. */
export interface DurationParts {
  readonly years: bigint;
  readonly months: bigint;
  readonly days: bigint;
  readonly hours: bigint;
  readonly minutes: bigint;
  readonly seconds: Decimal;
}

export class Duration {
  constructor(
    /** `duration`, `yearMonthDuration` or `dayTimeDuration`. */
    readonly type: string,
    readonly months: number,
    readonly seconds: Decimal,
  ) {
    if (!Number.isSafeInteger(months) || seconds.abs().compare(MOST_SECONDS) > 0) {
      fail('FODT0002', 'a duration is too long');
    }
  }

  static parse(text: string, type: string): Duration | undefined {
    const fields = LEXICAL.exec(text)?.groups;
    if (!fields) return undefined;
    const { minus, years, months, days, time, hours = 0, minutes = 0, seconds = '0' } = fields;
    if (type === 'yearMonthDuration' && (days ?? time) !== undefined) return undefined;
    if (type === 'dayTimeDuration' && (years ?? months) !== undefined) return undefined;
    const whole = ((BigInt(days ?? 0) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n;
    const allMonths = Number(years ?? 0) * 12 + Number(months ?? 0);
    const duration = new Duration(type, allMonths, Decimal.parse(seconds)!.plus(new Decimal(whole)));
    return minus ? duration.negate() : duration;
  }

  static ofSeconds(seconds: Decimal | number): Duration {
    return new Duration('dayTimeDuration', 0, Decimal.of(seconds));
  }

  as(type: string): Duration {
    const seconds = type === 'yearMonthDuration' ? ZERO : this.seconds;
    return new Duration(type, type === 'dayTimeDuration' ? 0 : this.months, seconds);
  }

  negate(): Duration {
    return new Duration(this.type, 0 - this.months, this.seconds.negate());
  }

  parts(): DurationParts {
    const whole = this.seconds.toBigInt();
    return {
      years: BigInt(this.months) / 12n,
      months: BigInt(this.months) % 12n,
      days: whole / 86_400n,
      hours: (whole / 3600n) % 24n,
      minutes: (whole / 60n) % 60n,
      seconds: this.seconds.remainder(new Decimal(60n)),
    };
  }

  toString(): string {
    if (this.months < 0 || this.seconds.sign < 0) return `-${this.negate().toString()}`;
    const { years, months, days, hours, minutes, seconds } = this.parts();
    const write = (amount: bigint | Decimal, unit: string): string =>
      Decimal.of(amount).sign === 0 ? '' : amount.toString() + unit;
    const date = write(years, 'Y') + write(months, 'M') + write(days, 'D');
    const time = write(hours, 'H') + write(minutes, 'M') + write(seconds, 'S');
    if (date + time === '') return this.type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
    return `P${date}${time && `T${time}`}`;
  }
}
