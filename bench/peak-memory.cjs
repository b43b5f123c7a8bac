// Preloaded into each measured process, to report its peak resident memory in KiB.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
