import { defineConfig } from 'vitest/config';

const project = (name, options) => ({ test: { name, testTimeout: 120_000, hookTimeout: 600_000, ...options } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('main', { include: ['test/**/*.test.ts'], exclude: ['test/install/**'] }),
      // Each of these builds the package from a fresh clone, and one needs pre-commit.
      project('install', { include: ['test/install/*.test.ts'], testTimeout: 600_000 }),
    ],
  },
});
