import type { NextRequest, NextResponse } from 'next/server';
import { plugins } from '@/lib/middleware/plugins';
import { createRunner } from '@/lib/middleware/runner';
import { getRuntime } from '@/lib/runtime';

let run: ReturnType<typeof createRunner> | undefined;

export function proxy(request: NextRequest): Promise<NextResponse> {
  run ??= createRunner(plugins, getRuntime());
  return run(request);
}

export const config = {
  matcher: ['/', '/((?!api/|_next/static/|_next/image|healthz$).*)'],
};
