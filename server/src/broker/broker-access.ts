import type { BrokerAccount } from '@pitwall/models/generate/mosquitto-acl';
import type { ServerSettings } from '@pitwall/models/settings/settings';
import { canPublish, canSubscribe } from '@pitwall/models/topics/topics';
import type { Account } from '../access/accounts.ts';
import { grantOf } from '../access/classic-topics.ts';
import type { Keyring } from '../access/keyring.ts';

/** What one client of the embedded broker may do. */
export interface Pass {
  name: string;
  canPublish(topic: string): boolean;
  canSubscribe(filter: string): boolean;
  /** False once its account is removed or reset. */
  holds(): boolean;
}

export type Admit = (name: string | undefined, password: string, address: string) => Promise<Pass | undefined>;

/** On loopback anyone may do anything, but pose as the broker itself. */
export const admitAnyone: Admit = async (name = 'A client') => ({
  name,
  canPublish: (topic) => !topic.startsWith('$'),
  canSubscribe: () => true,
  holds: () => true,
});

export function admitAccounts(keyring: Keyring, classic: ServerSettings['classic']): Admit {
  function passOf(account: Account | undefined, grant: BrokerAccount): Pass {
    const client = { vehicle: grant.variables?.vehicle };
    return {
      name: account?.name ?? 'An anonymous client',
      canPublish: (topic) =>
        Boolean(grant.publish?.includes(topic) || (account && canPublish(account.role, topic, client))),
      canSubscribe: (filter) =>
        Boolean(grant.subscribe?.includes(filter) || (account && canSubscribe(account.role, filter, client))),
      holds: () => !account || keyring.holds(account),
    };
  }

  return async (name, password, address) => {
    const account = name ? await keyring.byPassword(name, password, address) : undefined;
    const isLetIn = name ? account !== undefined : classic.anonymous;
    return isLetIn ? passOf(account, grantOf(account, keyring.accounts, classic)) : undefined;
  };
}
