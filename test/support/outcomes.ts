/** A line for each input with what it gives or throws, for a snapshot that reads as a table. */
export async function outcomes(inputs: readonly unknown[], run: (input) => unknown) {
  const shown = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  const lines = [];
  for (const input of inputs) {
    const result = await Promise.resolve(input)
      .then(run)
      .catch((error) => `throws ${error.message}`);
    lines.push(`${JSON.stringify(input)} → ${shown(result)}`.trimEnd());
  }
  // Without the characters that a snapshot would have to escape.
  return `\n${lines.join('\n')}\n`.replaceAll('`', "'").replaceAll('\\"', '"').replaceAll('\\', '⧵');
}
