import { library } from './load.js';

export const { lint, compileValidator } = library;
export default library.recommended;
