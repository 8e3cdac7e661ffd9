// Loaded into a host that is being measured, to say what its process has used.
const send = process.send.bind(process);
// The host would say that it is ready, which is no answer to a question.
delete process.send;

process.on('message', (asked) => {
  if (asked === 'memory') globalThis.gc();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external } = process.memoryUsage();
  const rss = process.resourceUsage().maxRSS * 1024;
  send({ cpuMs: (user + system) / 1000, rss, held: heapUsed + external });
});
