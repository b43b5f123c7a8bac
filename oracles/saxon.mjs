// Saxon-HE and the ISO skeleton, as Debian packages them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const SKELETON =
  '/usr/lib/python3/dist-packages/lxml/isoschematron/resources/xsl/iso-schematron-xslt1/iso_svrl_for_xslt1.xsl';
/** The arguments of `java`. */
export const TRANSFORM = ['-cp', '/usr/share/java/Saxon-HE.jar', 'net.sf.saxon.Transform'];
/** The same, with less compiling by the JVM. */
export const SHORT_TRANSFORM = ['-XX:TieredStopAtLevel=1', ...TRANSFORM];

/** Debian has the skeleton for XSLT 1 only. It copies expressions as they are, so its result runs as XSLT 2. */
export function compileRules(rules, folder) {
  const unbound = path.join(folder, 'rules.sch');
  fs.writeFileSync(unbound, fs.readFileSync(rules, 'utf8').replace(/\squeryBinding="\w+"/, ''));
  const compiled = execFileSync('java', [...SHORT_TRANSFORM, `-s:${unbound}`, `-xsl:${SKELETON}`], {
    maxBuffer: Infinity,
    stdio: 'pipe',
  });
  const stylesheet = path.join(folder, 'rules.xsl');
  fs.writeFileSync(stylesheet, String(compiled).replace(/(<\w+:stylesheet\b[^>]*\sversion=")1\.0/, '$12.0'));
  return stylesheet;
}
