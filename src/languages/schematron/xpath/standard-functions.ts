const components = (type: string, names: string): string[] => names.split(' ').map((name) => `${name}-from-${type}`);

/** Every function of XPath 3.1 and XSLT 3.0, whether we can evaluate it or not. Any other name is a mistake. */
export const STANDARD_FUNCTIONS: ReadonlySet<string> = new Set([
  ...`abs accumulator-after accumulator-before adjust-date-to-timezone adjust-dateTime-to-timezone
  adjust-time-to-timezone analyze-string apply available-environment-variables available-system-properties avg base-uri
  boolean ceiling codepoint-equal codepoints-to-string collation-key collection compare concat contains contains-token
  copy-of count current current-date current-dateTime current-group current-grouping-key current-merge-group
  current-merge-key current-output-uri current-time data dateTime deep-equal default-collation default-language
  distinct-values doc doc-available document document-uri element-available element-with-id empty encode-for-uri
  ends-with environment-variable error escape-html-uri exactly-one exists false filter floor fold-left fold-right
  for-each for-each-pair format-date format-dateTime format-integer format-number format-time function-arity
  function-available function-lookup function-name generate-id has-children head id idref implicit-timezone
  in-scope-prefixes index-of innermost insert-before iri-to-uri json-doc json-to-xml key lang last load-xquery-module
  local-name local-name-from-QName lower-case matches max min name namespace-uri namespace-uri-for-prefix
  namespace-uri-from-QName nilled node-name normalize-space normalize-unicode not number one-or-more outermost
  parse-ietf-date parse-json parse-xml parse-xml-fragment path position prefix-from-QName QName random-number-generator
  regex-group remove replace resolve-QName resolve-uri reverse root round round-half-to-even serialize snapshot sort
  starts-with static-base-uri stream-available string string-join string-length string-to-codepoints subsequence
  substring substring-after substring-before sum system-property tail tokenize trace transform translate true
  type-available unordered unparsed-entity-public-id unparsed-entity-uri unparsed-text unparsed-text-available
  unparsed-text-lines upper-case uri-collection xml-to-json zero-or-one`.split(/\s+/),
  ...components('date', 'year month day timezone'),
  ...components('time', 'hours minutes seconds timezone'),
  ...components('dateTime', 'year month day hours minutes seconds timezone'),
  ...components('duration', 'years months days hours minutes seconds'),
]);
