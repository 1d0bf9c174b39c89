// npm runs this after installing, before packing, and to build an install from a git URL.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// In a global install from git, npm leaves out the packages that the build needs.
const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' };
if (!existsSync('node_modules/tsx'))
  execSync('npm ci --ignore-scripts --include=dev --prefix .', { stdio: 'inherit', env });
execSync('npx tsx scripts/build.ts', { stdio: 'inherit', env });
