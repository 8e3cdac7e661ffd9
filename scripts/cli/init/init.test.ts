import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { contentFolder } from '@tests/support/cms';

const json = (file) => JSON.parse(readFileSync(file, 'utf8'));

test('from a packed package, init makes a site with its lock file and ignore files', () => {
  const { dir, remove } = contentFolder({});
  const installed = join(dir, 'node_modules/masthead');
  mkdirSync(installed, { recursive: true });
  execFileSync(process.execPath, ['scripts/keep-for-init.mjs']);
  const [{ filename }] = JSON.parse(
    execSync('npm pack --json --ignore-scripts', {
      env: { ...process.env, npm_config_pack_destination: dir },
      maxBuffer: 2 ** 24,
    }),
  );
  execFileSync('tar', ['-xzf', join(dir, filename), '-C', installed, '--strip-components=1']);
  // An installed package has its dependencies, and none of the development ones.
  for (const name of ['tsx', 'commander'].filter(
    (each) => json('package.json').dependencies[each],
  )) {
    symlinkSync(resolve('node_modules', name), join(dir, 'node_modules', name), 'junction');
  }

  execFileSync(process.execPath, [join(installed, 'bin/masthead.js'), 'init', 'Blå Kajak'], {
    cwd: dir,
  });
  const site = join(dir, 'Blå Kajak');
  const [manifest, lock] = ['package.json', 'package-lock.json'].map((name) =>
    json(join(site, name)),
  );
  expect([manifest.name, manifest.private, manifest.scripts.prepare, lock.name]).toEqual([
    'bla-kajak',
    true,
    undefined,
    'bla-kajak',
  ]);
  expect(lock.packages['node_modules/next']).toEqual(
    json('package-lock.json').packages['node_modules/next'],
  );
  const needed = [
    '.gitignore',
    '.dockerignore',
    '.env.example',
    '.ci/run',
    'tests/overlay/public/notes.html',
    'content/_media/tern.jpg',
  ];
  expect(needed.filter((name) => !existsSync(join(site, name)))).toEqual([]);
  expect(
    ['.init', '.env.local', 'node_modules'].filter((name) => existsSync(join(site, name))),
  ).toEqual([]);
  remove();
}, 60_000);
