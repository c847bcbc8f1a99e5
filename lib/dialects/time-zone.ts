import { lazy } from '../support/lazy';

const DAY = 86_400_000;

/** Converts between instants and the clock of Sequelize's `timezone`. Both are given in milliseconds since 1970. */
export interface TimeZone {
  toClock(instant: number): number;
  /** A time that the clock shows twice, when summer time ends, is taken for the first, as Sequelize takes it. */
  toInstant(clock: number): number;
}

function parseOffset(text: string): number {
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return Number(`${sign}1000`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

export const isNamedZone = (timezone = ''): boolean => /^(?!(Z|UTC)$)[a-z]/i.test(timezone);

export function timeZoneOf(timezone = '+00:00'): TimeZone {
  const timeZone = timezone === 'local' ? undefined : timezone;
  const format = lazy(() => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
  const fixed = isNamedZone(timezone) ? undefined : parseOffset(timezone);
  const offsetAt = (instant: number): number => fixed ?? parseOffset(format().format(instant));
  return {
    toClock: (instant) => instant + offsetAt(instant),
    toInstant: (clock) => {
      const before = offsetAt(clock - DAY);
      return clock - (offsetAt(clock - before) === before ? before : offsetAt(clock + DAY));
    },
  };
}

/** The instant of a date as a database writes it. Text without an offset shows the clock of `zone`. */
export function parseDate(text: string, zone: TimeZone): Date {
  const [, day, time = '00:00', offset] =
    /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::[\d.]+)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i.exec(text) ?? [];
  const clock = day === undefined ? NaN : Date.parse(`${day}T${time}Z`);
  if (Number.isNaN(clock)) return new Date(text);
  return new Date(offset === undefined ? zone.toInstant(clock) : clock - parseOffset(offset));
}
