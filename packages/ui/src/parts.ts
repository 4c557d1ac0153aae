// What most audits never need, and is fetched on demand. To add one, put a file in `parts/` and name it here.
import { Failure } from './failure.ts'

export interface Parts {
  consents: typeof import('./parts/consents.ts')
  draft: typeof import('./parts/draft.ts')
  reliance: typeof import('./parts/reliance.ts')
  overview: typeof import('./parts/overview.ts')
  report: typeof import('./parts/report.ts')
  restrictions: typeof import('./parts/restrictions.ts')
  summary: typeof import('./parts/summary.ts')
  wallet: typeof import('./parts/wallet.ts')
}

const LOADERS: { [Name in keyof Parts]: () => Promise<Parts[Name]> } = {
  consents: () => import('./parts/consents.ts'),
  draft: () => import('./parts/draft.ts'),
  reliance: () => import('./parts/reliance.ts'),
  overview: () => import('./parts/overview.ts'),
  report: () => import('./parts/report.ts'),
  restrictions: () => import('./parts/restrictions.ts'),
  summary: () => import('./parts/summary.ts'),
  wallet: () => import('./parts/wallet.ts'),
}

/** Those that have arrived. */
export const parts: Partial<Parts> = {}

export async function loadPart<Name extends keyof Parts>(name: Name): Promise<Parts[Name]> {
  const part = await LOADERS[name]().catch(() => Promise.reject(new Failure('notLoaded')))
  parts[name] = part
  return part
}
