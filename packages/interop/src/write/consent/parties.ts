// What both kinds of receipt say of who took part.
import type { Audit } from '@ptn/client'
import type { Giver, Method } from '@ptn/consent'

export type Consents = Pick<Audit, 'consents' | 'notices' | 'refusals' | 'names' | 'organizations'>

const RECORDED_FROM: Record<Method, string> = {
  paper: 'from paper',
  session: 'in a signed-in session',
  import: 'from another system',
}

export function nameOf({ organizations, names }: Consents, id: string): string {
  return organizations.find((each) => each.id === id)?.name ?? (Object.hasOwn(names, id) ? names[id] : undefined) ?? id
}

export function howGiven({ how, by, name }: Giver): string {
  if (how !== 'signed') return `Recorded by the provider ${RECORDED_FROM[how]}, without a digital signature`
  const signer = by === 'guardian' ? `the guardian ${name}` : by ? 'the subject' : 'the subject or a guardian'
  return `Signed by ${signer} with their own key`
}
