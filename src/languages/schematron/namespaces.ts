export const ISO = 'http://purl.oclc.org/dsdl/schematron';
export const VERSION_1_5 = 'http://www.ascc.net/xml/schematron';
export const SVRL = 'http://purl.oclc.org/dsdl/svrl';
export const XSL = 'http://www.w3.org/1999/XSL/Transform';
export const XINCLUDE = 'http://www.w3.org/2001/XInclude';
export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const RELAX_NG = 'http://relaxng.org/ns/structure/1.0';

export const SCHEMATRON: readonly string[] = [ISO, VERSION_1_5];
/** Those of the languages that rules can be embedded in. */
export const GRAMMARS: readonly string[] = [XSD, RELAX_NG];
