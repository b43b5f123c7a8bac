function attempt(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'u');
  } catch {
    return undefined;
  }
}

/** Unicode mode refuses needless escapes such as `\_` and `\-`, which many schemas have. */
function withHexEscapes(source: string): string {
  return source.replace(/\\(.)/gs, (escape, character: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escape,
  );
}

/** Prefers Unicode mode, where `\p{L}` works. Throws a SyntaxError when no mode can read the pattern. */
export function compilePattern(source: string): RegExp {
  return attempt(source) ?? attempt(withHexEscapes(source)) ?? new RegExp(source);
}

/** Why the pattern can't be read, without quoting it. */
export function patternFault(source: string): string | undefined {
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message.split(': ').at(-1)?.toLowerCase();
  }
}
