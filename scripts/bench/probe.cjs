// Loaded into a host that is being measured, to say what its process has used.
process.on('message', (asked) => {
  if (asked === 'memory') globalThis.gc();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external } = process.memoryUsage();
  const rss = process.resourceUsage().maxRSS * 1024;
  process.send({ cpuMs: (user + system) / 1000, rss, held: heapUsed + external });
});
