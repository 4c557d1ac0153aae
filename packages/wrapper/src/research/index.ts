export { checkCentres } from './platform.ts'
export * from './public.ts'
export { requestsTo } from './requests.ts'
