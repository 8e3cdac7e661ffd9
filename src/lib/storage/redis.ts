import { createClient } from 'redis';
import type { Logger } from '@/lib/log';
import { withinTime } from '@/lib/util/within-time';

/** A link to Redis that may be down at any time. Nothing here rejects or waits for long. */
export interface Redis {
  /** Gives undefined if Redis is away, is slow or refuses. */
  send(command: string[], limitMs?: number): Promise<unknown>;
  /** `onReady` is called when messages start to arrive, and again after each gap. */
  subscribe(channel: string, onMessage: (text: string) => void, onReady: () => void): void;
  isUp(): boolean;
  close(): void;
}

/** A visitor may be waiting. */
const READ_LIMIT_MS = 300;
export const WRITE_LIMIT_MS = 5000;
const PING_INTERVAL_MS = 1000;
/** With pings, this much silence means that the link is dead even though it is open. */
const SILENCE_LIMIT_MS = 3000;

export function connectRedis(url: string, log: Logger): Redis {
  const commands = createClient({
    url,
    RESP: 2,
    disableOfflineQueue: true,
    commandsQueueMaxLength: 10_000,
    pingInterval: PING_INTERVAL_MS,
    socket: {
      socketTimeout: SILENCE_LIMIT_MS,
      reconnectStrategy: (attempt) => Math.min(100 * 2 ** attempt, 1000),
    },
  });
  const messages = commands.duplicate();
  const clients = [commands, messages];
  const isUp = (): boolean => clients.every(({ isReady }) => isReady);

  let lastFault: string | undefined;
  // Only the message is logged, since an error may hold the URL and its password.
  function report({ message, name }: Error): undefined {
    if (!lastFault)
      log.warn(`Redis cannot be used, so this instance goes on alone: ${message || name}`);
    lastFault = message || name;
  }
  function onUp(listener: () => void): void {
    for (const client of clients) client.on('ready', () => isUp() && listener());
  }

  onUp(() => {
    lastFault = undefined;
    log.info('Redis is connected');
  });
  for (const client of clients) client.on('error', report).connect().catch(report);

  return {
    isUp,
    async send(command, limitMs = READ_LIMIT_MS) {
      if (!commands.isReady) return undefined;
      return withinTime(limitMs, commands.sendCommand(command)).catch(report);
    },
    subscribe(channel, onMessage, onReady) {
      // Subscribing twice with one listener changes nothing.
      onUp(() => void messages.subscribe(channel, onMessage).then(onReady, report));
    },
    close: () => clients.forEach((client) => client.isOpen && client.destroy()),
  };
}
