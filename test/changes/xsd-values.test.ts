import { expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';
import { complexType, element, schema, simpleType, withValue } from '../support/xsd-changes.js';

const { changes, verdict } = comparerOf('xmlSchema', 'a.xsd');

test.for([
  ['int', 'long', '-/b'],
  ['int', 'unsignedInt', 'b/b'],
  ['unsignedByte', 'short', '-/b'],
  ['int', 'integer minInclusive=-2147483648 maxInclusive=2147483647', '-/-'],
  ['integer minExclusive=0', 'positiveInteger', '-/-'],
  ['integer maxExclusive=0', 'negativeInteger', '-/-'],
  ['integer', 'decimal', '-/b'],
  ['integer', 'decimal fractionDigits=0', '-/b'],
  ['decimal', 'double', '-/b'],
  ['decimal', 'float', '-/b'],
  ['float', 'double', '-/-'],
  ['int maxInclusive=5', 'double maxInclusive=5', '-/b'],
  ['date', 'dateTime', 'b/b'],
  ['boolean', 'string', '-/b'],
  ['string', 'token', '-/-'],
  ['string', 'normalizedString', '-/-'],
  ['Name', 'NMTOKEN', '-/b'],
  ['NCName', 'Name', '-/b'],
  ['language', 'NCName', '-/b'],
  ['language', 'Name', '-/b'],
  ['language', 'NMTOKEN', '-/b'],
  ['anyURI', 'string', '-/b'],
  ['hexBinary', 'base64Binary', 'b/b'],
  ['NCName', 'ID', 'r/r'],
  ['NCName', 'IDREF', 'r/-'],
  ['NCName', 'ENTITY', 'r/-'],
  ['list(NCName)', 'list(IDREF)', 'r/-'],
  ['union(int|NCName)', 'union(int|IDREF)', 'r/-'],
  ['ID', 'ID', '-/-'],
  ['string maxLength=8', 'string maxLength=7', 'b/-'],
  ['string', 'string maxLength=7', 'b/-'],
  ['string minLength=1', 'string minLength=2', 'b/-'],
  ['string', 'string minLength=0', '-/-'],
  ['string length=2', 'string minLength=2 maxLength=2', '-/-'],
  ['string length=2', 'string maxLength=2', '-/b'],
  ['string length=2', 'string minLength=2', '-/b'],
  ['NMTOKEN', 'token minLength=1', '-/b'],
  ['token', 'token minLength=1', 'b/-'],
  ['anyURI maxLength=5', 'token maxLength=5', '-/b'],
  ['hexBinary maxLength=3', 'hexBinary maxLength=2', 'b/-'],
  ['base64Binary maxLength=8', 'base64Binary maxLength=7', 'b/-'],
  ['hexBinary maxLength=3', 'token maxLength=3', 'b/b'],
  ['string maxLength=2000000', 'string maxLength=1000000', 'r/-'],
  ['string maxLength=3', 'token maxLength=3', '-/b'],
  ['string minLength=3', 'token minLength=3', 'b/r'],
  ['string length=3', 'normalizedString length=3', '-/-'],
  ['string maxLength=3', 'string maxLength=3 whiteSpace=collapse', '-/b'],
  ['string', 'string whiteSpace=collapse', '-/-'],
  ['int minInclusive=1', 'int minExclusive=0', '-/-'],
  ['int maxInclusive=1', 'int maxExclusive=2', '-/-'],
  ['int maxInclusive=2', 'int maxExclusive=2', 'b/-'],
  ['int minInclusive=2', 'int minExclusive=2', 'b/-'],
  ['int minInclusive=2', 'int maxInclusive=2', 'b/b'],
  ['decimal minInclusive=1', 'decimal minExclusive=0', '-/b'],
  ['decimal minExclusive=0', 'decimal minExclusive=0.0', '-/-'],
  ['decimal minExclusive=0', 'decimal minInclusive=0', '-/b'],
  ['decimal maxExclusive=7.5', 'decimal maxInclusive=7.4', 'b/-'],
  ['date minInclusive=2020-01-01', 'date minInclusive=2021-01-01', 'b/-'],
  ['date', 'date maxInclusive=2030-01-01', 'b/-'],
  ['duration', 'duration maxInclusive=P1Y', 'b/-'],
  ['decimal totalDigits=5', 'decimal totalDigits=4', 'b/-'],
  ['decimal fractionDigits=3', 'decimal fractionDigits=2', 'b/-'],
  ['decimal totalDigits=3', 'decimal totalDigits=3 fractionDigits=3', '-/-'],
  ['integer totalDigits=2', 'integer minInclusive=-99 maxInclusive=99', '-/-'],
  ['integer totalDigits=2', 'integer minInclusive=-100 maxInclusive=99', '-/b'],
  ['integer totalDigits=2', 'integer minInclusive=-99 maxInclusive=100', '-/b'],
  ['decimal fractionDigits=1 minInclusive=0 maxExclusive=10', 'decimal totalDigits=2', '-/bbb'],
  ['decimal fractionDigits=2 minInclusive=0 maxExclusive=10', 'decimal totalDigits=2', 'b/bb'],
  ['date', 'date explicitTimezone=required', 'b/-'],
  ['date explicitTimezone=prohibited', 'date explicitTimezone=required', 'b/b'],
  ['date explicitTimezone=required', 'date explicitTimezone=required', '-/-'],
  ['date', 'date explicitTimezone=optional', '-/-'],
  ['dateTimeStamp', 'dateTime explicitTimezone=required', '-/r'],
  ['string pattern=a+', 'string pattern=a+', '-/-'],
  ['string pattern=a+', 'string pattern=a*', 'r/r'],
  ['string pattern=a', 'string pattern=b pattern=a', '-/r'],
  ['string', 'string pattern=a', 'r/-'],
  ['string pattern=a.', 'token pattern=a.', 'r/r'],
  ['int pattern=1+', 'token pattern=1+', '-/r'],
  ['int assertion=$value>1', 'int assertion=$value>1', '-/-'],
  ['int assertion=$value>1', 'int assertion=$value>1 assertion=$value!=77', 'r/-'],
  ['int', 'int assertion=$value>1', 'b/-'],
  ['string enumeration=a enumeration=b', 'string enumeration=b enumeration=a', '-/-'],
  ['string enumeration=a enumeration=b', 'string enumeration=a', 'b/-'],
  ['string enumeration=a', 'string enumeration=a enumeration=b', '-/r'],
  ['string', 'string enumeration=a', 'b/-'],
  ['string enumeration=ab', 'string pattern=[a-z]+ maxLength=2', '-/r'],
  ['string enumeration=ab', 'string maxLength=1', 'b/r'],
  ['string enumeration=1', 'int', '-/r'],
  ['token enumeration=a', 'NMTOKEN enumeration=a', '-/-'],
  ['token enumeration=a', 'string enumeration=a', 'b/-'],
  ['token enumeration=a', 'string maxLength=3', 'r/r'],
  ['normalizedString enumeration=a~b', 'string enumeration=a~b', 'b/-'],
  ['int enumeration=1 enumeration=2', 'int enumeration=01 enumeration=2', '-/-'],
  ['int enumeration=1 enumeration=2', 'int minInclusive=1 maxInclusive=2', '-/r'],
  ['int enumeration=1 enumeration=3', 'int maxInclusive=2', 'b/r'],
  ['QName enumeration=xs:a', 'QName enumeration=xs:a', '-/-'],
  ['QName enumeration=xs:a enumeration=xs:b', 'QName enumeration=xs:a', 'b/-'],
  ['string enumeration=a enumeration=bb maxLength=1', 'string enumeration=a', '-/-'],
  ['list(string enumeration=q enumeration=z)', 'list(string enumeration=q)', 'b/-'],
  ['list(int)', 'list(long)', '-/b'],
  ['list(int) minLength=2', 'list(int maxInclusive=5) minLength=2', 'b/-'],
  ['list(int) maxLength=5', 'list(int) maxLength=4', 'b/-'],
  ['list(int)', 'list(int) minLength=1', 'b/-'],
  ['int', 'list(int)', '-/b'],
  ['int', 'list(int) minLength=1 maxLength=1', '-/r'],
  ['int', 'list(int) minLength=2', 'b/b'],
  ['int', 'list(int) maxLength=0', 'b/b'],
  ['string', 'list(int)', 'b/-'],
  ['NMTOKENS', 'list(NMTOKEN) minLength=1', '-/-'],
  ['int', 'union(int|date)', '-/b'],
  ['union(date|int)', 'union(int|date)', '-/-'],
  ['union(date|int)', 'union(long|date)', '-/b'],
  ['union(date|int maxInclusive=5)', 'union(date|int maxInclusive=4)', 'b/-'],
  ['union(date|int)', 'union(date|int) enumeration=1', 'b/-'],
  ['union(date|int) enumeration=1', 'union(date|int) enumeration=1 enumeration=2', '-/r'],
  ['union(date|int)', 'string', '-/b'],
])('%s to %s', async ([before, after, expected]) => {
  expect(await verdict(withValue(before), withValue(after))).toBe(expected);
});

const attribute = (type, more = '') =>
  schema(element('r', complexType(`<xs:attribute name="a" ${more}>${simpleType(type)}</xs:attribute>`)));

test.for([
  ['int', '', 'int', 'fixed="1"', 'b/b', 'b/-'],
  ['string', '', 'string', 'fixed="1"', 'b/-', 'b/-'],
  ['int', 'fixed="1"', 'int', 'fixed="01"', '-/-', '-/-'],
  ['int', 'fixed="1"', 'int', 'fixed="2"', 'b/b', 'b/b'],
  ['int', 'fixed="1"', 'int', 'default="1"', '-/b', '-/b'],
  ['int', 'fixed="1"', 'int', 'default="2"', 'r/b', 'r/b'],
  ['int', 'default="1"', 'int', 'default="2"', 'r/r', 'r/r'],
  ['int', 'default="1"', 'int', 'default="01"', '-/-', '-/-'],
  ['int', 'default="1"', 'int', '', 'b/-', 'r/-'],
  ['string', 'default="1"', 'string', '', 'r/-', 'r/-'],
  ['string enumeration=a', '', 'string', 'fixed="a"', '-/b', '-/-'],
  ['string pattern=[qz]', '', 'string', 'fixed="q"', 'r/b', 'r/-'],
  ['string maxLength=0', '', 'string', 'fixed="q"', 'r/b', 'b/b'],
  ['int', 'fixed="1"', 'int maxInclusive=5', 'fixed="1"', '-/-', '-/-'],
  ['int', 'fixed="9"', 'int maxInclusive=5 minInclusive=0', 'default="1"', 'rb/b', 'rb/b'],
  ['int', 'fixed="1"', 'int pattern=1', 'fixed="1"', 'r/-', 'r/-'],
])('%s %s to %s %s', async ([before, earlier, after, present, inElement, inAttribute]) => {
  const found = [
    await verdict(withValue(before, earlier), withValue(after, present)),
    await verdict(attribute(before, earlier), attribute(after, present)),
  ];
  expect(found).toEqual([inElement, inAttribute]);
});

test.for([
  ['string maxLength=8', 'string maxLength=4', 'breaking a.xsd:1 The `maxLength` of `r` changed from 8 to 4.'],
  [
    'int minInclusive=0',
    'int minExclusive=0',
    'breaking a.xsd:1 The bound of `r` changed from `minInclusive` 0 to `minExclusive` 0.',
  ],
  ['string', 'string length=4', 'breaking a.xsd:1 `r` now has `length` 4.'],
  ['string pattern=a', 'string pattern=b', 'risky a.xsd:1 The `pattern` of `r` changed from `a` to `b`.'],
  ['string', 'string enumeration=a', 'breaking a.xsd:1 `r` now has an `enumeration`.'],
  ['string enumeration=a enumeration=b', 'string enumeration=b', 'breaking a.xsd:1 `r` no longer allows the code `a`.'],
  ['long', 'int', 'breaking a.xsd:1 The type of `r` changed from `xs:long` to `xs:int`.'],
  ['list(int)', 'date', 'breaking a.xsd:1 The type of `r` changed from a list of `xs:int` to `xs:date`.'],
  [
    'time',
    'union(int|date)',
    'breaking a.xsd:1 The type of `r` changed from `xs:time` to a union of `xs:int` and `xs:date`.',
  ],
  [
    'token length=1',
    'string length=1',
    'breaking a.xsd:1 The `whiteSpace` of `r` changed from `collapse` to `preserve`.',
  ],
])('the message for %s to %s', async ([before, after, message]) => {
  expect((await changes(withValue(before), withValue(after))).backward).toEqual([message]);
});

test('messages go from the old version to the new in a response too', async () => {
  const forward = async (before, after) => (await changes(before, after)).forward.join();
  expect(await forward(withValue('string length=4'), withValue('string'))).toContain('`r` no longer has `length` 4.');
  expect(await forward(withValue('int'), withValue('long'))).toContain('from `xs:int` to `xs:long`');
  expect(
    await forward(withValue('int enumeration=1'), withValue('int enumeration=1 enumeration=2 enumeration=3')),
  ).toBe('risky a.xsd:1 `r` now allows the codes `2` and `3`.');
  expect(await forward(attribute('int', 'fixed="1"'), attribute('int'))).toBe(
    'breaking a.xsd:1 `r/@a` changed from the fixed value `1` to no default or fixed value.',
  );
});
