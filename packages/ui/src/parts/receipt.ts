export { formatConsent } from '@ptn/interop/write'
