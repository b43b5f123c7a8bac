import fs from 'node:fs';
import path from 'node:path';

const NOT_DEFINITIONS = /\/\*[^]*?\*\/|--.*|(\$\w*\$)[^]*?\1/g;
const NAME = String.raw`(?:public\.)?\[?(\w+)\]?`;
const CREATES = new RegExp(`^CREATE TABLE ${NAME}`);
const CONSTRAINS = new RegExp(String.raw`^(?:ALTER TABLE (?:ONLY )?|CREATE UNIQUE\s+INDEX \S+ ON )${NAME}`);
/** These need other tables or roles. */
const NOT_STANDALONE = /^ALTER[^]*\b(?:FOREIGN KEY|OWNER TO|ATTACH)\b|\bINHERITS\b|\bPARTITION BY\b/;
const TOKEN = /'[^']*'|\[\w+\]|\w+|::|[<>]=|\S/g;
const CONTEXT = 40;
const KEYWORDS = ['NOT', 'NULL', 'KEY', 'PRIMARY', 'UNIQUE', 'CHECK', 'DEFAULT', 'CONSTRAINT', ',', '(', ')', ';'];

/** Each table of a script on its own: `text` defines it, and `prelude` the types and sequences that it may need. */
export function definitionsIn(corpus, file) {
  const script = fs.readFileSync(path.join(corpus, 'sql', file), 'utf8').split(/^INSERT INTO/m)[0];
  const statements = script
    .replace(NOT_DEFINITIONS, '')
    .split(';')
    .map((statement) => `${statement.trim()};`)
    .filter((statement) => !NOT_STANDALONE.test(statement));
  const prelude = statements.filter((each) => /^CREATE (?:TYPE|DOMAIN|SEQUENCE)/.test(each));
  const definitions = statements.flatMap((statement) => {
    const table = CREATES.exec(statement)?.[1];
    // The monthly partitions of `payment` are all alike.
    if (table === undefined || /_p\d{4}_(?!01)|_p202[3-9]/.test(table)) return [];
    const later = statements.filter((each) => CONSTRAINS.exec(each)?.[1] === table);
    return { table, label: `${file} ${table}`, text: [statement, ...later].join('\n') };
  });
  return definitions.map((definition) => {
    const needed = prelude.filter((each) => definition.text.includes(each.split(/\s+/)[2].replace('public.', '')));
    return { ...definition, prelude: `${needed.join('\n')}\n` };
  });
}

function misspelt(word, random) {
  const at = random.below(word.length);
  const letter = word[at];
  return word.slice(0, at) + random.pick(['', letter + letter, 'X']) + word.slice(at + 1);
}

/** The text with one token deleted, doubled, misspelt or replaced. */
export function mutate(text, random) {
  const tokens = [...text.matchAll(TOKEN)];
  const { 0: token, index } = random.pick(tokens);
  const choices = ['', `${token} ${token}`, random.pick(tokens)[0], random.pick(KEYWORDS)];
  if (/^\w\w/.test(token)) choices.push(misspelt(token, random), misspelt(token, random));
  const replacement = random.pick(choices);
  const before = text.slice(Math.max(0, index - CONTEXT), index);
  const after = text.slice(index + token.length, index + token.length + CONTEXT);
  return {
    text: `${text.slice(0, index)} ${replacement} ${text.slice(index + token.length)}`,
    change: `${before}«${token}»${after} with «${replacement}»`.replace(/\s+/g, ' '),
  };
}
