// Runs one test file for each message. It stays up, since Vitest then transforms each module only once.
import { createVitest } from 'vitest/node';

const vitest = await createVitest('test', { watch: false, project: 'main', reporters: [{}], maxWorkers: 1, bail: 1 });
const [project] = vitest.projects;
project.config.setupFiles.push(`${process.cwd()}/mutation/setup.mjs`);
await vitest.standalone();

process.on('message', async ({ file, env }) => {
  project.provide('mutation', env);
  vitest.state.clearErrors();
  const { testModules, unhandledErrors } = await vitest.runTestSpecifications([project.createSpecification(file)]);
  const own = testModules.find(({ moduleId }) => moduleId === file);
  process.send({ hasPassed: own?.ok() === true && unhandledErrors.length === 0 });
});
process.on('disconnect', () => process.exit());
process.send({});
