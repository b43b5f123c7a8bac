import fs from 'node:fs';
import path from 'node:path';
import { Score } from '../harness.mjs';
import { production, read, scoreIndexed } from '../xml-support.mjs';

async function w3cSuite(folder) {
  const schemas = new Score('XSD 1.0, W3C Sun set: schemas', 680, 1);
  const instances = new Score('XSD 1.0, W3C Sun set: instances', 927, 2);
  await scoreIndexed(folder, { valid: schemas, invalid: schemas, instances }, ({ set }) => set === 'sunMeta');
  return [schemas, instances];
}

const GML_SAMPLE = `<Point xmlns="http://www.opengis.net/gml/3.2" xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="p">
  <pos>52.5 13.4</pos></Point>`;

export default async function run(corpus) {
  const samplesIn = (folder, pattern) =>
    fs
      .readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => read(path.join(folder, name)));
  const ubl = ['Invoice', 'CreditNote', 'Order'].map((fragment) => ({
    schema: path.join(corpus, `ubl-2.1/xsd/maindoc/UBL-${fragment}-2.1.xsd`),
    fragment,
    samples: samplesIn(path.join(corpus, 'ubl-2.1/xml'), new RegExp(`^UBL-${fragment}-`)),
  }));
  const iso = ['pain.001.001.03', 'pain.001.001.09'].map((name) => {
    const folder = path.join(corpus, 'iso20022-pain001/pain001/templates', name);
    return { schema: path.join(folder, `${name}.xsd`), fragment: 'Document', samples: samplesIn(folder, /\.xml$/) };
  });
  const gml = ['Point', 'PointType', 'AbstractGeometry'].map((fragment) => ({
    schema: path.join(corpus, 'gml-3.2.1/pycsw/core/schemas/ogc/gml/3.2.1/gml.xsd'),
    fragment,
    samples: [GML_SAMPLE],
  }));
  return [
    ...(await w3cSuite(path.join(corpus, 'xsdtests'))),
    await production('xmlSchema', 'XSD, GML 3.2.1: three fragments, each with a point of our own', 6, gml),
    await production('xmlSchema', 'XSD, UBL 2.1: schemas and samples', 15, ubl),
    await production('xmlSchema', 'XSD, ISO 20022 pain.001: schemas and samples', 4, iso),
  ];
}
