import { expect, onTestFinished, test, vi } from 'vitest';
import { allocate, enter, lib } from '../../src/languages/dtd/libxml2/engine.js';
import { TimeBoundError, withTimeBound } from '../../src/util/time-bound.js';
import { forLanguage, oneLike } from '../support/xml.js';

const { checker } = forLanguage('dtd', 'a.dtd');

test('a stop right after the memory has grown harms nothing after it', async () => {
  const check = await checker('<!ELEMENT a (a*)>');
  const { grow } = WebAssembly.Memory.prototype;
  const stuck = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementationOnce(function (pages) {
    grow.call(this, pages);
    for (;;);
  });
  onTestFinished(() => stuck.mockRestore());
  expect(() => withTimeBound(200, () => enter(() => allocate(lib.HEAPU8.length)))).toThrow(TimeBoundError);
  expect(lib.HEAPU8.length).toBe(0);
  expect(check('<a><a/></a>')).toEqual([]);
  expect(check('<a x="1"/>')).toEqual(oneLike(/^error 1: Attribute `x`/));
});

test('fresh starts take no more memory', () => {
  const crash = () => expect(() => enter(() => allocate(2 ** 31 - 1))).toThrow(RangeError);
  crash();
  const before = enter(() => lib.HEAPU8.length);
  for (let n = 0; n < 20; n++) crash();
  expect(enter(() => lib.HEAPU8.length)).toBe(before);
});
