import { openProvider } from 'provenance-network/wrapper'

// Next may load a module once for each route, and one provider is enough for a process.
globalThis.provider ??= openProvider(process.env.PROVIDER_FOLDER)
export const provider = await globalThis.provider
