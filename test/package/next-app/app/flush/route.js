import { provider } from '../../provider.js'

export async function POST() {
  await provider.flush()
  return new Response(null, { status: 204 })
}
