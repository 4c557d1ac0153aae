export { readConsents } from './file.ts'
export { ConsentImporter, type Outcome } from './importer.ts'
export type { ConsentOptions } from './options.ts'
