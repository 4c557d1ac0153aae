// What the button loads when it is used. All that this imports counts against the budget; `parts.ts` has the rest.
import { type CheckResult, check, type Query } from './check.ts'
import { openDialog } from './dialog.ts'
import { cardsFor } from './held-cards.ts'
import { speak } from './language.ts'
import type { Language } from './languages.ts'
import { unseen } from './news.ts'
import { ProviderLink } from './provider-link.ts'
import { styleSheet } from './styles.ts'

export interface Target {
  /** Where the provider has mounted its `auditRoute`. */
  route: URL
  resource: string | undefined
}

function checkAt({ route, resource }: Target, query?: Query): Promise<CheckResult> {
  return check(async () => cardsFor(await new ProviderLink(route).access(), resource), { ...query, resource })
}

export async function countNews(target: Target): Promise<number> {
  const result = await checkAt(target)
  return 'audit' in result ? unseen(result).length : 0
}

export async function openAudit(
  root: ShadowRoot,
  target: Target,
  label: string,
  language: Language,
): Promise<HTMLDialogElement> {
  await speak(language)
  if (!root.adoptedStyleSheets.includes(styleSheet)) root.adoptedStyleSheets.push(styleSheet)
  const provider = new ProviderLink(target.route)
  return openDialog(root, { label, resource: target.resource, provider, check: (query) => checkAt(target, query) })
}
