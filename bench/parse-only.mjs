// The floor: a process that only parses its files.
import fs from 'node:fs';

const files = process.argv.slice(2);
const parse = files[0].endsWith('.json') ? JSON.parse : (await import('js-yaml')).load;
for (const file of files) parse(fs.readFileSync(file, 'utf8'));
