import type { Report, Style } from './report.js';

type Formatter = (report: Report, style: Style) => string;

export const FORMATS = {
  stylish: () => import('./stylish.js'),
  json: () => import('./json.js'),
  sarif: () => import('./sarif.js'),
  'github-actions': () => import('./github-actions.js'),
  junit: () => import('./junit.js'),
  markdown: () => import('./markdown.js'),
} satisfies Record<string, () => Promise<{ format: Formatter }>>;

export type FormatName = keyof typeof FORMATS;
