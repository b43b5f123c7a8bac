import type { Report, Style } from './report.js';
import type * as SpectralFormats from './spectral-formats.js';

type Formatter = (report: Report, style: Style) => string;

function spectrals(name: keyof typeof SpectralFormats): () => Promise<{ format: Formatter }> {
  return async () => ({ format: (await import('./spectral-formats.js'))[name] });
}

export const FORMATS = {
  stylish: () => import('./stylish.js'),
  json: () => import('./json.js'),
  sarif: () => import('./sarif.js'),
  'github-actions': () => import('./github-actions.js'),
  junit: () => import('./junit.js'),
  markdown: () => import('./markdown.js'),
  svrl: () => import('./svrl.js'),
  gitlab: spectrals('codeClimate'),
  'code-climate': spectrals('codeClimate'),
  html: spectrals('html'),
  text: spectrals('text'),
  teamcity: spectrals('teamcity'),
  pretty: spectrals('pretty'),
} satisfies Record<string, () => Promise<{ format: Formatter }>>;

export type FormatName = keyof typeof FORMATS;
