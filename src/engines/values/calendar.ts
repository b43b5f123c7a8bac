// The proleptic Gregorian calendar, with a year 0. Days count from 1970-01-01.
const MS_PER_DAY = 86_400_000;
/** The calendar repeats after 400 years, which brings any date into the range of `Date`. */
const DAYS_PER_CYCLE = 146_097;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Whether the calendar has that day. Months and days count from 1. */
export function isCalendarDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function dayNumber(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / MS_PER_DAY + cycles * DAYS_PER_CYCLE;
}

export function dateOfDay(days: number): { year: number; month: number; day: number } {
  const cycles = Math.floor(days / DAYS_PER_CYCLE);
  const date = new Date((days - cycles * DAYS_PER_CYCLE) * MS_PER_DAY);
  return { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** From 1 for Monday. */
export function weekday(days: number): number {
  return (((days % 7) + 10) % 7) + 1;
}
