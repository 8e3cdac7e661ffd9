// npm leaves these two out of every package, and `masthead init` needs them. It runs before npm packs.
import { copyFileSync, mkdirSync } from 'node:fs';

mkdirSync('.init', { recursive: true });
copyFileSync('package-lock.json', '.init/lock');
copyFileSync('.gitignore', '.init/ignore');
