import type { Audit } from '@ptn/client'

export type Members = Pick<Audit, 'organizations'>

/** Entries name an organization by either. */
export function memberNamed({ organizations }: Members, idOrName: string): Audit['organizations'][number] | undefined {
  return organizations.find(({ id, name }) => id === idOrName || name === idOrName)
}
