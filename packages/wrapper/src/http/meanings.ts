// What HTTP's methods and statuses mean in an entry.
import type { Action, Outcome } from '@ptn/core'

const CHANGES = new Map<string, Action>([
  ['POST', 'create'],
  ['PUT', 'update'],
  ['PATCH', 'update'],
  ['DELETE', 'delete'],
])

export function actionOf(method: string): Action {
  return CHANGES.get(method) ?? 'read'
}

export function isDisclosure(action: Action): boolean {
  return action === 'read' || action === 'search' || action === 'transfer'
}

export function isChange(action: Action): boolean {
  return action === 'create' || action === 'update' || action === 'delete'
}

export function outcomeOf(status: number | undefined): Outcome {
  if (status === undefined) return 'unknown'
  return status < 400 ? 'success' : status === 401 || status === 403 ? 'refused' : 'failed'
}
