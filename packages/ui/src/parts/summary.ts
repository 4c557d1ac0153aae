export { summaryCount, summarySection } from '../views/summary-section.ts'
