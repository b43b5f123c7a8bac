import { byLines, unreadable, type ParsedBody } from './parsed-body.js';

const FIELD = /^(data|event|id|retry)(?:: ?(.*))?$/s;

/** Server-sent events as OpenAPI 3.2 models them: a list of objects with `data`, `event`, `id` and `retry`. */
export function readEvents(text: string): ParsedBody {
  const events: Record<string, string | number>[] = [];
  const lines = new Map<number, number>();
  let isOpen = false;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line === '') isOpen = false;
    if (line === '' || line.startsWith(':')) continue;
    const [, field, value = ''] = FIELD.exec(line) ?? [];
    // A browser would pass over it, and so would take any text at all for an empty stream.
    if (field === undefined) return unreadable('This line is not a field of an event.', index + 1);
    if (!isOpen) lines.set(events.push({}) - 1, index);
    isOpen = true;
    const event = events.at(-1)!;
    if (field === 'data' && 'data' in event) event.data += `\n${value}`;
    else if (field !== 'retry') event[field] = value;
    else if (/^\d+$/.test(value)) event.retry = Number(value);
  }
  return { body: { kind: 'data', value: events }, locate: byLines(lines) };
}
