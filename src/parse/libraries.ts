import { createRequire } from 'node:module';
import type * as SpectralParsers from '@stoplight/spectral-parsers';
import type * as YamlAstParser from '@stoplight/yaml-ast-parser';
import type * as JsYaml from 'js-yaml';
import type * as JsoncParser from 'jsonc-parser';

const require = createRequire(import.meta.url);

// Parsing is synchronous, and most runs need one of these at most.
export const loadJsYaml = (): typeof JsYaml => require('js-yaml') as typeof JsYaml;
export const loadJsoncParser = (): typeof JsoncParser => require('jsonc-parser') as typeof JsoncParser;
export const loadYamlAstParser = (): typeof YamlAstParser =>
  require('@stoplight/yaml-ast-parser') as typeof YamlAstParser;
export const loadSpectralParsers = (): typeof SpectralParsers =>
  require('@stoplight/spectral-parsers') as typeof SpectralParsers;
