import { InputError } from '../../shared/input/input-error';
import { msg, tr } from '../../shared/language/phrases';

const CAUSES: Record<string, string> = {
  EACCES: msg`permission is denied`,
  EPERM: msg`permission is denied`,
  EROFS: msg`the disk is read-only`,
  ENOSPC: msg`the disk is full`,
  EDQUOT: msg`the disk quota is used up`,
  EFBIG: msg`the file would be larger than the system allows`,
  EISDIR: msg`this is a folder, not a file`,
  EBUSY: msg`another program is using the file`,
  ENAMETOOLONG: msg`the name is too long`,
  ELOOP: msg`its links go round in a circle`,
  ERR_INVALID_ARG_VALUE: msg`this is not a possible file name`,
};

/** Turns the system's error codes into plain words. `whenMissing` is what a missing path means here. */
export async function explainingFileErrors<T>(whenMissing: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? '';
    if (['ENOENT', 'ENOTDIR', 'EEXIST'].includes(code)) throw new InputError(whenMissing, 'no-such-file');
    throw tr(CAUSES[code]) ? new InputError(CAUSES[code]) : error;
  }
}
