import { Server } from '../lsp/server.js';
import { parseFlags } from './arguments.js';

export function run(args: string[]): Promise<number> {
  // Editors add these two by themselves.
  parseFlags(args, { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } });
  new Server().listen();
  return Promise.resolve(0);
}
