import { type ContentSite, hasPages } from './content';
import { dropOutdated, type Edits, withEdits } from './edits';

export interface Notice {
  message: string;
  /** Shown as it is: an author's text that was not used, for them to copy, or a list of faults. */
  text?: string;
  link?: string;
  wasShown?: boolean;
}

/** What authors have done at the desk. In development it outlasts a restart of the host. */
export interface DeskState {
  drafts: Edits;
  published: Edits;
  notices: Notice[];
}

export interface Desk extends DeskState {
  hostUrl: string;
  secret: string;
  /** The sites as their files have them. */
  files(): readonly ContentSite[];
  /** Why the files as they now stand are refused, if they are. */
  fault(): string | undefined;
  report(message: string): void;
}

export const newDeskState = (): DeskState => ({
  drafts: new Map(),
  published: new Map(),
  notices: [],
});

export const publishedSites = (desk: Desk): readonly ContentSite[] =>
  withEdits(desk.files(), desk.published);

export const draftSites = (desk: Desk): readonly ContentSite[] =>
  withEdits(publishedSites(desk), desk.drafts);

/** What is wrong with the files, for as long as it is. */
export function fileNotices(desk: Desk): Notice[] {
  const text = desk.fault();
  const refused = { message: 'A file is refused, so the desk shows the last good content.', text };
  const empty = desk.files().filter((site) => !hasPages(site));
  return [
    ...(text ? [refused] : []),
    ...empty.map(({ name, language }) => ({
      message: `The site ${name} has no pages. Add ${name}/${language}/index.yaml to the content.`,
    })),
  ];
}

/** Tells the author, at the desk and in the terminal. */
export function warn(desk: Desk, message: string, text?: string): void {
  desk.notices.push({ message, text });
  desk.report(message);
}

export function yieldToFiles(desk: Desk): void {
  for (const [kind, edits] of [
    ['published edit', desk.published],
    ['draft', desk.drafts],
  ] as const) {
    for (const { label, text, site, language, path } of dropOutdated(edits, desk.files())) {
      const what = `The ${kind} of "${label}" on ${path} (${site}, ${language})`;
      warn(desk, `${what} was dropped, because its text has moved or changed in the file.`, text);
    }
  }
}
