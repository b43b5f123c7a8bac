import { library } from './load.js';

export default library.strict;
