import { segmentsOf } from './path';
import { type OwnRouteList, scanOwnRoutes } from './scan-own-routes';

/** Tells the project's own pages and files from the CMS's, since a dot in a path says nothing. */
export interface OwnRoutes {
  isPage: (path: string) => boolean;
  isFile: (path: string) => boolean;
}

function fits([expected, ...pattern]: string[], [segment, ...segments]: string[]): boolean {
  if (expected?.startsWith('[[...')) return true;
  if (expected === undefined || segment === undefined) return expected === segment;
  if (expected.startsWith('[...')) return true;
  return (expected.startsWith('[') || expected === segment) && fits(pattern, segments);
}

export function createOwnRoutes({ pages, files }: OwnRouteList): OwnRoutes {
  const patterns = pages.map(segmentsOf);
  const fileSet = new Set(files);
  return {
    isPage: (path) => patterns.some((pattern) => fits(pattern, segmentsOf(path))),
    isFile: (path) => fileSet.has(path),
  };
}

export function loadOwnRoutes(built: OwnRouteList): OwnRoutes {
  const scan = (): OwnRouteList => scanOwnRoutes(process.cwd());
  if (process.env.NODE_ENV === 'development') {
    return {
      isPage: (path) => createOwnRoutes(scan()).isPage(path),
      isFile: (path) => createOwnRoutes(scan()).isFile(path),
    };
  }
  // Next serves what `public/` holds at start. A serverless host has only the build's list.
  return createOwnRoutes({ pages: built.pages, files: [...built.files, ...scan().files] });
}
