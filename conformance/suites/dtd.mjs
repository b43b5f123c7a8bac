import path from 'node:path';
import { production, read } from '../xml-support.mjs';

const ARTICLE = '<article version="5.0"><title>T</title><para>P</para></article>';

export default async function run(corpus) {
  const at = (file) => path.join(corpus, 'docbook', file);
  return [
    await production('dtd', 'DTD, DocBook 4.5: the modular DTD and its sample', 2, [
      { schema: at('dtd-4.5/docbookx.dtd'), samples: [read(at('test-4.5.xml'))] },
    ]),
    await production('dtd', 'DTD, DocBook 5.0: the DTD and a sample of our own', 2, [
      { schema: at('docbook-5.0.dtd'), samples: [ARTICLE] },
    ]),
  ];
}
