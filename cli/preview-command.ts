import { createPreviewLink } from '../src/lib/page-props/preview-link';
import { asLines, type Report } from './report';
import type { Session } from './session';

interface Options {
  site?: string;
  language?: string;
  variant?: string;
  hours?: string;
}

export async function previewCommand(
  { runtime }: Session,
  path: string,
  options: Options,
): Promise<Report> {
  const { PUBLIC_URL, PORT } = runtime.settings;
  const link = await createPreviewLink(
    { ...options, path },
    PUBLIC_URL ?? `http://localhost:${PORT}`,
    runtime,
  );
  const page = `${link.path} of the site ${link.site}, in ${link.language}`;
  const messages = [`It opens ${page}, and works until ${link.expiresAt}.`];
  return { data: link, text: asLines([link.url]), messages };
}
