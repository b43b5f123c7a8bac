// Standard functions that fontoxpath lacks or gets wrong, by name and number of arguments.
import { template, unsupported, type Syntax } from './syntax.js';

const SOURCES: Readonly<Record<string, string>> = {
  'current#0': 'own:current()',
  'key#2': 'own:key($_0, data($_1) ! string(.), root(.))',
  'key#3':
    'let $top := $_2 return own:key($_0, data($_1) ! string(.), root($top))[ancestor-or-self::node()[. is $top]]',
  'id#1': 'own:id(data($_0) ! string(.), root(.))',
  'id#2': 'own:id(data($_0) ! string(.), root($_1))',
  'generate-id#0': 'own:generate-id(.)',
  'generate-id#1': 'own:generate-id($_0)',
  'matches#2': "own:matches($_0, $_1, '')",
  'matches#3': 'own:matches($_0, $_1, $_2)',
  'replace#3': "own:replace($_0, $_1, $_2, '')",
  'replace#4': 'own:replace($_0, $_1, $_2, $_3)',
  'tokenize#1': "own:tokenize(own:normalize-space($_0), ' ', '')",
  'tokenize#2': "own:tokenize($_0, $_1, '')",
  'tokenize#3': 'own:tokenize($_0, $_1, $_2)',
  'contains-token#2': "(data($_0) ! own:tokenize(own:normalize-space(.), ' ', '')) = own:normalize-space($_1)",
  'substring#2': "own:substring($_0, $_1, xs:double('INF'))",
  'substring#3': 'own:substring($_0, $_1, $_2)',
  'normalize-space#0': 'own:normalize-space(string(.))',
  'normalize-space#1': 'own:normalize-space($_0)',
  'normalize-unicode#1': "own:normalize-unicode($_0, 'NFC')",
  'normalize-unicode#2': 'own:normalize-unicode($_0, $_1)',
  'format-number#2': "own:format-number($_0, $_1, '')",
  'format-number#3': 'own:format-number($_0, $_1, $_2)',
};

export const REPLACEMENTS: ReadonlyMap<string, (...args: Syntax[]) => Syntax> = new Map([
  ...Object.entries(SOURCES).map(([signature, source]) => [signature, template(source)] as const),
  // It would reach our own functions, and fontoxpath's.
  ['function-lookup#2', () => unsupported('the function `function-lookup`')],
]);
