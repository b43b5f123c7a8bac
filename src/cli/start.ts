#!/usr/bin/env node
// The command is main.ts, as one script. Node takes about a millisecond to find and link a module, and caches no compiled one.
import { fileURLToPath } from 'node:url';
import { runBundle } from '../util/bundle.js';

const use = process.argv[2] === 'validate' ? 'validate' : 'lint';
runBundle(fileURLToPath(new URL('command.cjs', import.meta.url)), use);
