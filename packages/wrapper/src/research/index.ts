export * from './public.ts'
export { requestsTo } from './requests.ts'
