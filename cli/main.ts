import { createRequire } from 'node:module';
import { Argument, Command, CommanderError, Option } from 'commander';
import type * as Compare from './compare/command';
import type * as Doctor from './doctor/command';
import type { DoctorOptions } from './doctor/command';
import { PLATFORMS } from './doctor/platform-signs';
import { explainCommand } from './explain/command';
import { explainLive } from './explain/live';
import type * as Init from './init-command';
import type * as Migrate from './migrate/command';
import { previewCommand } from './preview-command';
import type * as Pull from './pull/command';
import { checkCommand } from './redirects/check-command';
import { exportCommand, FORMAT_NAMES } from './redirects/export-command';
import { EXIT, print, type Report } from './report';
import type * as Scaffold from './scaffold/command';
import { schemaCommand } from './schema-command';
import { openSession, type Session, type SessionOptions } from './session';
import type * as Types from './types/command';
import type * as Upgrade from './upgrade/command';
import { warmCommand } from './warm-command';

interface CommonOptions extends SessionOptions {
  json?: boolean;
}

/** The running package's folder, which bin/masthead.js names. */
const ENGINE = process.env.MASTHEAD_ROOT ?? process.cwd();

/** For the commands that need React, tar or TypeScript's parser, which are slow to load. */
const load = createRequire(__filename);

const run = (
  options: CommonOptions,
  command: (session: Session) => Promise<Report>,
): Promise<void> =>
  print(options, async () => {
    const session = await openSession(options);
    return command(session).finally(() => session.close());
  });

const withCommonOptions = (command: Command): Command =>
  withJson(command).option('--file <path>', 'a rule file to use in place of REDIRECTS_FILE');

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const withJson = (command: Command): Command =>
  command.option('--json', 'print the result as JSON');

const program = new Command('masthead')
  .description(
    'Tools for a Masthead site. They use the CMS in .env.local, or else the files in content/.',
  )
  .addHelpText(
    'after',
    '\nExit codes: 0 all is well, 1 there are findings, 2 the command could not run.',
  )
  .exitOverride();

withJson(program.command('init'))
  .description('make a new site, which takes this engine as a dependency')
  .argument('<dir>', 'a folder that is empty or not there yet')
  .option('--bare', "leave out the demo's content and components")
  .action((dir: string, options: CommonOptions & { bare?: boolean }) =>
    print(options, () => (load('./init-command') as typeof Init).initCommand(dir, ENGINE, options)),
  );

withJson(program.command('migrate'))
  .description('make a new site from one on JSS 21 to 23 or the Content SDK, which stays as it is')
  .argument('<old>', 'the folder of its Next.js app')
  .argument('<new>', 'a folder that is empty or not there yet')
  .option('--dry-run', 'say what would move, and write nothing')
  .addOption(
    new Option(
      '--check',
      'install, type-check and build the new site, and report each error',
    ).conflicts('dryRun'),
  )
  .action(
    (from: string, to: string, options: CommonOptions & { dryRun?: boolean; check?: boolean }) =>
      print(options, () =>
        (load('./migrate/command') as typeof Migrate).migrateCommand(from, to, ENGINE, options),
      ),
  );

withJson(program.command('compare'))
  .description('ask an old and a new host for the same URLs, and report what differs')
  .argument('<old>', 'the URL of the site as it is')
  .argument('<new>', 'the URL of the site that replaces it')
  .option('--urls <file>', 'more URLs or paths, as text or CSV', collect)
  .option('--site <name>', 'the site whose redirects to try, by default the one for the old host')
  .option('--report <file>', 'where to write the HTML report', 'masthead-compare.html')
  .option('--screenshots [count]', 'show pages side by side, 20 by default')
  .option('--rate <number>', 'requests a second to each host', '5')
  .addOption(
    new Option('--old-password <user:password>', 'for the old host').env('COMPARE_OLD_PASSWORD'),
  )
  .addOption(
    new Option('--new-password <user:password>', 'for the new host').env('COMPARE_NEW_PASSWORD'),
  )
  .option('--old-header <name: value>', 'a header for the old host, such as a token', collect)
  .option('--new-header <name: value>', 'the same for the new host', collect)
  .action((from: string, to: string, options: CommonOptions & Compare.CompareOptions) =>
    print(options, () =>
      (load('./compare/command') as typeof Compare).compareCommand(from, to, options),
    ),
  );

withJson(program.command('upgrade'))
  .description('move the site to another release of the engine')
  .argument('[source]', 'a tarball or a git URL of Masthead, by default the one that is running')
  .option('--dry-run', 'say what would change, and change nothing')
  .action((source: string | undefined, options: CommonOptions & { dryRun?: boolean }) =>
    print(options, () => {
      const { upgradeCommand } = load('./upgrade/command') as typeof Upgrade;
      return upgradeCommand(source, ENGINE, options);
    }),
  );

// bin/masthead.js runs these three itself.
program
  .command('dev')
  .description(
    'serve with fast refresh, with --local from content/. Other options go to `next dev`',
  );
program.command('demo').description('build, and serve the files in content/');
program
  .command('build')
  .description('make the production build')
  .option('--standalone', 'also make .next/standalone, which needs only Node');

withJson(program.command('schema'))
  .description("write the types for the site's own GraphQL schema")
  .action((options: CommonOptions) => print(options, schemaCommand));

withJson(program.command('types'))
  .description("write the types of each component's fields and parameters")
  .option('--site <name>', 'a site to read, and not all of them. It may be repeated', collect)
  .option('--check', 'write nothing, and exit with 1 if the file is out of date')
  .option('--skip-missing', 'go on if a listed page has no layout, or a site has no pages')
  .action((options: CommonOptions & Types.TypesOptions) => {
    const { typesCommand } = load('./types/command') as typeof Types;
    return run(options, (session) => typesCommand(session, options));
  });

withJson(program.command('scaffold'))
  .description('write a component or a plugin with its test, and register it')
  .addArgument(new Argument('<kind>').choices(['component', 'plugin']))
  .argument('<name>', 'such as HeroBanner or geo-block')
  .action((kind: Scaffold.Kind, name: string, options: CommonOptions) =>
    print(options, () =>
      (load('./scaffold/command') as typeof Scaffold).scaffoldCommand(kind, name),
    ),
  );

withJson(program.command('doctor'))
  .description(
    'check the settings, the platform, the CMS, sites, languages, real pages, Redis and editing',
  )
  .option('--pages <count>', 'how many pages to make and render', '500')
  .addOption(
    new Option('--platform <name>', 'where the site will run').choices(Object.keys(PLATFORMS)),
  )
  .action(async (options: CommonOptions & DoctorOptions) => {
    await print(options, () => (load('./doctor/command') as typeof Doctor).doctorCommand(options));
    // A loader may have left a connection open.
    process.stdout.write('', () => process.exit());
  });

withCommonOptions(program.command('explain'))
  .description('run a URL through the plugin chain, and say what each plugin did and why')
  .argument('<url>', 'a whole URL, or a path on the default site')
  .option('-H, --header <name: value>', 'a request header, such as "cookie: member=1"', collect)
  .addOption(
    new Option(
      '--live',
      "ask the URL's running host, which also says how old the page is, and why",
    ).conflicts('file'),
  )
  .action(
    (
      url: string,
      { header = [], live, ...options }: CommonOptions & { header?: string[]; live?: boolean },
    ) =>
      live
        ? print(options, () => explainLive(url, header))
        : run(options, (session) => explainCommand(session, url, header)),
  );

withJson(program.command('preview'))
  .description('make a signed link that shows drafts to someone with no CMS account')
  .argument('<path>', 'the page to start on')
  .option('--site <name>', 'the site, by default SITECORE_SITE_NAME')
  .option('--language <locale>', "by default the path's prefix, or the site's language")
  .option('--variant <ids>', 'a comma list of variants to show')
  .option('--hours <number>', 'how long the link works: 24 by default, at most 720')
  .action((path: string, options: CommonOptions & Parameters<typeof previewCommand>[2]) =>
    run(options, (session) => previewCommand(session, path, options)),
  );

withJson(program.command('warm'))
  .description("fill the cache with every page in the sites' routes")
  .option('--site <name>', 'one site, and not all of them')
  .option('--url <origin>', 'the host to ask for the pages, by default the one on PORT')
  .action((options: CommonOptions & Parameters<typeof warmCommand>[1]) =>
    run(options, (session) => warmCommand(session, options)),
  );

withJson(program.command('pull'))
  .description('copy the CMS in .env.local into content/, to work with no network')
  .option('--site <name>', 'one site, and not all of them')
  .option('--language <locale>', 'one language, and not all of them')
  .option('--path <path>', 'one page, with the pages under and above it')
  .option('--restart', 'do not go on from where an unfinished pull stopped')
  .option('--schema', "fetch the server's GraphQL schema and write its types, and no content")
  .action(async (options: CommonOptions & Pull.PullOptions) => {
    const { pullCommand } = load('./pull/command') as typeof Pull;
    await run(options, (session) => pullCommand(session, options));
    // A loader may have left a connection open.
    process.stdout.write('', () => process.exit());
  });

const redirects = program.command('redirects').description('check or export redirect rules');

withCommonOptions(redirects.command('check'))
  .description('find invalid, duplicate, hidden, looping and slow rules, and targets with no page')
  .option('--site <name>', 'check one site, and not all of them')
  .option('--no-targets', 'do not ask the CMS whether each target is a page')
  .action((options: CommonOptions & Parameters<typeof checkCommand>[1]) =>
    run(options, (session) => checkCommand(session, options)),
  );

withCommonOptions(redirects.command('export'))
  .description("print a site's rules for a CDN or a spreadsheet")
  .addOption(
    new Option('--format <format>', 'what to write').choices(FORMAT_NAMES).makeOptionMandatory(),
  )
  .option('--site <name>', 'the site, by default SITECORE_SITE_NAME')
  .option('--strict', 'exit with 1 if a rule is left out or a limit is passed')
  .action((options: CommonOptions & Parameters<typeof exportCommand>[1]) =>
    run(options, (session) => exportCommand(session, options)),
  );

// A reader such as `head` may stop listening.
process.stdout.on('error', () => process.exit());
program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.cannotRun;
});
