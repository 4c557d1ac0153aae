// provenance-network/research
export type * from './api.ts'
export { openCentre } from './centre.ts'
export { openPlatform } from './platform.ts'
