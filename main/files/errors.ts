import { InputError } from '../../shared/input/input-error';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EISDIR: 'this is a folder, not a file',
  EBUSY: 'another program is using the file',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  ERR_INVALID_ARG_VALUE: 'this is not a possible file name',
};

/** Turns the system's error codes into plain words. `whenMissing` is what a missing path means here. */
export async function explainingFileErrors<T>(whenMissing: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? '';
    if (['ENOENT', 'ENOTDIR', 'EEXIST'].includes(code)) throw new InputError(whenMissing, 'no-such-file');
    throw CAUSES[code] ? new InputError(CAUSES[code]) : error;
  }
}
