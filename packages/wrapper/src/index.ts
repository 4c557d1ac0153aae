export * from './access.ts'
export * from './folder.ts'
export * from './folder-provider.ts'
export * from './provider.ts'
