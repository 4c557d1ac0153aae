import { auditRoute } from 'provenance-network/fetch'
import { provider } from '../../../provider.js'

export const GET = auditRoute(provider, { subject: ({ headers }) => headers.get('x-patient') })
export const POST = GET
