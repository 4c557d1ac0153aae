import { tracker } from 'provenance-network/fetch'
import { provider } from '../../../../../provider.js'
import { agentOf, routes, toResponse } from '../../../../../routes.js'

const track = tracker(provider, { agent: ({ headers }) => agentOf(headers.get('x-user')) })
const handlers = new Map()
for (const { name, options, answer } of routes(async (_request, { params }) => (await params).id)) {
  const handler = async (request, { params }) => {
    const header = (name) => request.headers.get(name)
    const { id } = await params
    return toResponse(await answer({ id, header, mark: (item) => track.mark(request, item) }), header)
  }
  handlers.set(name, track(options, handler))
}

export async function GET(request, context) {
  return handlers.get((await context.params).name)(request, context)
}

export const DELETE = GET
