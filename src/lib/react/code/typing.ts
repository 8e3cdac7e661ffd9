let typedAt: string | undefined;
if (typeof window !== 'undefined')
  addEventListener('input', () => (typedAt = location.pathname), true);

/** Whether the visitor has written something that would be lost if this page were replaced. */
export const hasTyped = (): boolean => typedAt === location.pathname;
