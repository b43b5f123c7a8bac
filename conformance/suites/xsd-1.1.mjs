import path from 'node:path';
import { Score } from '../harness.mjs';
import { scoreIndexed } from '../xml-support.mjs';

export default async function run(corpus) {
  const at = (folder) => path.join(corpus, folder);
  const saxon = {
    valid: new Score('XSD 1.1, W3C Saxon sets: valid schemas', 229, 1),
    invalid: new Score('XSD 1.1, W3C Saxon sets: invalid schemas', 88, 6),
    instances: new Score('XSD 1.1, W3C Saxon sets: instances', 549, 11),
  };
  for (const folder of ['xsdtests', 'xsdtests-11'])
    await scoreIndexed(at(folder), saxon, ({ set }) => set === 'saxonMeta');
  const schemas = new Score('XSD 1.1, concrete-cif and MetronInfo: schemas', 2, 0);
  const cif = new Score('XSD 1.1, concrete-cif: instances', 92, 0);
  const metron = new Score('XSD 1.1, MetronInfo: instances', 2, 0);
  await scoreIndexed(at('xsd11-concrete-cif'), { valid: schemas, instances: cif });
  await scoreIndexed(at('xsd11-metroninfo'), { valid: schemas, instances: metron });
  return [...Object.values(saxon), schemas, cif, metron];
}
