#!/usr/bin/env node
const { join } = require('node:path');

// The commands work on the project that holds this file, from any folder.
process.env.MASTHEAD_CALLED_FROM = process.cwd();
process.chdir(join(__dirname, '..'));
require('tsx/cjs');
require('../scripts/cli/main.ts');
