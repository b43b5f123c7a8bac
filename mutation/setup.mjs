// Runs before each test file, and hands the mutant to its process and to any that it starts.
import { createRequire } from 'node:module';
import { inject } from 'vitest';

const require = createRequire(import.meta.url);
const probe = require.resolve('./probe.cjs');
Object.assign(process.env, inject('mutation'), { NODE_OPTIONS: `--require ${JSON.stringify(probe)}` });
require(probe);
