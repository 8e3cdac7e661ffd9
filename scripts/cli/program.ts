import { Command, CommanderError } from 'commander';
import { initCommand } from './init/command';
import { EXIT, type Report } from './report';

/** Runs a command, prints its report and sets the exit code. */
export async function print(
  { json }: { json?: boolean },
  command: () => Report | Promise<Report>,
): Promise<void> {
  try {
    const { data, text, messages = [], hasFindings } = await command();
    if (json) console.log(JSON.stringify(data, null, 2));
    else process.stdout.write(text);
    for (const message of json ? [] : messages) console.error(message);
    process.exitCode = hasFindings ? EXIT.findings : EXIT.ok;
  } catch (error) {
    const { message } = error as Error;
    if (json) console.log(JSON.stringify({ error: message }));
    else console.error(message);
    process.exitCode = EXIT.cannotRun;
  }
}

export const withJson = (command: Command): Command =>
  command.option('--json', 'print the result as JSON');

/** The program, with the one command that needs no site. */
export function createProgram(description: string): Command {
  const program = new Command('masthead')
    .description(description)
    .addHelpText(
      'after',
      '\nExit codes: 0 all is well, 1 there are findings, 2 the command could not run.',
    )
    .exitOverride();
  withJson(program.command('init'))
    .description('make a new site, with its own copy of the host')
    .argument('<dir>', 'a folder that is empty or not there yet')
    .action((dir: string, options: { json?: boolean }) => print(options, () => initCommand(dir)));
  return program;
}

export function start(program: Command): void {
  // A reader such as `head` may stop listening.
  process.stdout.on('error', () => process.exit());
  program.parseAsync().catch((error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.cannotRun;
  });
}
