import { createRequire } from 'node:module';
import type * as Fontoxpath from 'fontoxpath';
import type * as Slimdom from 'slimdom';

// Importing these CommonJS bundles would make Node scan them for their exports first, which triples the load time.
const require = createRequire(import.meta.url);

export const fontoxpath = require('fontoxpath') as typeof Fontoxpath;
export const slimdom = (): typeof Slimdom => require('slimdom') as typeof Slimdom;
