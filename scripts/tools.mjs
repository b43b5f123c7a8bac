import { createRequire } from 'node:module';
import path from 'node:path';

/** Where `prepare` installs the build's tools, when the development dependencies are not there. */
export const TOOLS_FOLDER = path.join(path.dirname(import.meta.dirname), 'node_modules', '.build-tools');

/** Node looks in the tools' folder first, and then in the checkout's own `node_modules`. */
export const requireTool = createRequire(path.join(TOOLS_FOLDER, 'package.json'));
