import { defineConfig } from 'vitest/config';

const project = (name, options) => ({
  test: { name, chaiConfig: { truncateThreshold: 2000 }, testTimeout: 120_000, hookTimeout: 600_000, ...options },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('main', { include: ['test/**/*.test.ts'], exclude: ['test/install/**'] }),
      // These build the package from a fresh clone, or need pre-commit or Neovim.
      project('install', { include: ['test/install/*.test.ts'], testTimeout: 600_000 }),
    ],
  },
});
