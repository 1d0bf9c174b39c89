// How the user's C++ compiler is called, and how a class's Eigen files share one precompiled header.
import { existsSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { CPP_PRELUDE } from './c-drivers';
import type { Workshop } from './language';
import { onPath, RUN_LIMITS, runLimited, type Ran } from './running';

const SYSTEM_FOLDERS = ['/usr', '/usr/local', '/opt/homebrew'].flatMap((root) => [
  `${root}/include/eigen3`,
  ...(root === '/usr' ? [] : [`${root}/include`]),
]);

const FLAGS = ['-O0', '-w', '-DNDEBUG', '-pipe'];
export const C_FLAGS = [...FLAGS, '-std=gnu11', '-Werror=implicit-function-declaration'];
export const CPP_FLAGS = [
  ...FLAGS,
  '-std=gnu++17',
  '-fpermissive',
  '-fno-access-control',
  '-DGLM_ENABLE_EXPERIMENTAL',
  '-D_USE_MATH_DEFINES',
];

export function runCompiler(flags: readonly string[], folder: string, workshop: Workshop): Promise<Ran> {
  const search = [...workshop.includes, ...SYSTEM_FOLDERS]
    .filter((one) => existsSync(one))
    .map((one) => `-I${resolve(one)}`);
  return runLimited('c++', [...search, ...flags], folder, '', RUN_LIMITS.buildSeconds);
}

/** Their include guards keep these out. A file that needs one fails to build, and is built again by itself. */
const SOLVERS = ['SPARSE', 'EIGENVALUES', 'CHOLESKY', 'QR', 'SVD'];

const EIGEN_HEADER = `${SOLVERS.map((name) => `#define EIGEN_${name}_MODULE_H`).join('\n')}
#include <Eigen/Eigen>
#include <iostream>
${CPP_PRELUDE}`;

/** GCC keeps the classes that a precompiled header instantiates, though not the functions. */
const USUAL_CLASSES = `
namespace fl {
template <class... T> constexpr int sizes = (sizeof(Eigen::internal::evaluator<std::decay_t<T>>) + ...);
template <class M> constexpr int usual(M *a = nullptr) {
  return sizes<M, decltype(M::Identity()), decltype(*a + *a), decltype(1.f * *a), decltype(*a * a->transpose())> + sizeof(*a << 1.f);
}
using M4 = Eigen::Matrix4f;
static_assert(usual<M4>() + usual<Eigen::Matrix3f>() + usual<Eigen::Vector3f>() + sizes<decltype(M4() * M4()), decltype(M4() * M4() * M4())>);
}
`;

/** The usual linker takes a sixth of the time of a file whose header is precompiled. */
const QUICKER_LINKERS = ['mold', 'lld', 'gold'];

export function sharingFlags(header: string): string[] {
  const linker = QUICKER_LINKERS.find((name) => onPath(`ld.${name}`));
  return ['-include', header, ...(linker ? [`-fuse-ld=${linker}`] : [])];
}

/** From this many files, a precompiled header pays for itself. */
const WORTH_PRECOMPILING = 6;

async function precompile(header: string, folder: string, workshop: Workshop): Promise<void> {
  const [source, draft] = [join(folder, 'usual.hpp'), join(folder, 'draft.gch')];
  await writeFile(source, EIGEN_HEADER + USUAL_CLASSES);
  const { fault } = await runCompiler(
    [...CPP_FLAGS, '-x', 'c++-header', source, '-o', draft],
    folder,
    workshop,
  );
  if (!fault) await rename(draft, `${header}.gch`);
}

/** The first to ask precompiles it. The others read its text meanwhile, so that no core waits. */
export async function eigenHeader(workshop: Workshop): Promise<string | undefined> {
  if (workshop.count < WORTH_PRECOMPILING) return undefined;
  let precompiling: Promise<void> | undefined;
  const header = await workshop.shared('eigen', async () => {
    const folder = await workshop.folder();
    const path = join(folder, 'eigen.hpp');
    await writeFile(path, EIGEN_HEADER);
    precompiling = precompile(path, folder, workshop);
    return path;
  });
  await precompiling;
  return header;
}
