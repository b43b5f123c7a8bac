// The names that DFDL 1.0 defines. One that is not here might bear on the verdict, so it is never passed over.

/** Section 7. */
export const ANNOTATIONS = `format element simpleType sequence choice group escapeScheme defineFormat defineEscapeScheme
  assert discriminator defineVariable newVariableInstance setVariable`.split(/\s+/);

/** Sections 11 to 17, whether they are for parsing or for writing. `separatorPolicy` is from an earlier edition. */
export const PROPERTIES: ReadonlySet<string> = new Set(
  `ref byteOrder bitOrder encoding utf16Width ignoreCase encodingErrorPolicy
  alignment alignmentUnits fillByte leadingSkip trailingSkip initiator terminator emptyValueDelimiterPolicy
  documentFinalTerminatorCanBeMissing outputNewLine emptyElementParsePolicy
  lengthKind lengthUnits length lengthPattern prefixIncludesPrefixLength prefixLengthType
  representation textPadKind textTrimKind textOutputMinLength escapeSchemeRef
  escapeKind escapeCharacter escapeBlockStart escapeBlockEnd escapeEscapeCharacter extraEscapedCharacters
  generateEscapeBlock escapeCharacterPolicy
  textBidi textBidiOrdering textBidiTextOrdering textBidiOrientation textBidiSymmetric textBidiShaped textBidiTextShaped
  textBidiNumeralShapes textStringJustification textStringPadCharacter truncateSpecifiedLengthString
  decimalSigned textNumberRep textNumberJustification textNumberPadCharacter textNumberPattern textNumberRounding
  textNumberRoundingMode textNumberRoundingIncrement textNumberCheckPolicy textStandardDecimalSeparator
  textStandardGroupingSeparator textStandardExponentRep textStandardExponentCharacter textStandardInfinityRep
  textStandardNaNRep textStandardZeroRep textStandardBase textZonedSignStyle
  binaryNumberRep binaryDecimalVirtualPoint binaryPackedSignCodes binaryNumberCheckPolicy binaryFloatRep
  textBooleanTrueRep textBooleanFalseRep textBooleanJustification textBooleanPadCharacter
  binaryBooleanTrueRep binaryBooleanFalseRep
  calendarPattern calendarPatternKind calendarCheckPolicy calendarTimeZone calendarObserveDST calendarFirstDayOfWeek
  calendarDaysInFirstWeek calendarCenturyStart calendarLanguage textCalendarJustification textCalendarPadCharacter
  binaryCalendarRep binaryCalendarEpoch nilKind nilValue nilValueDelimiterPolicy useNilForDefault
  sequenceKind initiatedContent separator separatorPosition separatorSuppressionPolicy separatorPolicy floating
  hiddenGroupRef choiceLengthKind choiceLength choiceDispatchKey choiceBranchKey
  occursCountKind occursCount occursStopValue inputValueCalc outputValueCalc`.split(/\s+/),
);

/** The namespaces of Apache Daffodil's own properties and functions. */
export const isExtension = (namespace: string): boolean => /dfdl-1\.0\/extensions$|daffodil|:ext$/.test(namespace);

/** Those of its properties that we read, or that have no effect on parsing text. */
export const KNOWN_EXTENSIONS: readonly string[] = ['emptyElementParsePolicy', 'parseUnparsePolicy', 'alignmentKind'];
