import { UserError } from '@pitwall/models/user-error';

/** The layout of the tables and collections, as docs/storage.md describes it. */
export const STORE_VERSION = 1;

export function refuseOtherVersion(found: number, where: string): void {
  if (found !== STORE_VERSION) {
    throw new UserError(`${where} has storage version ${found}, and this Pitwall reads ${STORE_VERSION}. Upgrade it.`);
  }
}
