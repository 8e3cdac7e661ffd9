export interface Address {
  host: string;
  port: number;
}

export const addressOf = ({ hostname, port }: URL): Address => ({
  host: hostname.replace(/^\[|\]$/g, ''),
  port: Number(port || 6379),
});

/** An error in words that are safe to show. Redis quotes the arguments of a command that it lacks. */
export function describeFault(error: unknown, { password }: URL): string {
  const { message, code, name } = error as NodeJS.ErrnoException;
  const text = (message || code || name).replace(/, with args beginning with[^]*/, '').trim();
  return password ? text.replaceAll(decodeURIComponent(password), '***') : text;
}
