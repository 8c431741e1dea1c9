/** Whether the database could not be reached, so that the same call may work later. */
export function isUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return /^Mongo(ServerSelection|Network|PoolCleared)/.test(error.name) || /ECONNREFUSED/.test(error.message);
}
