// What stands below the list of a history: the summary of older uses, and retracted entries.
export { retractedSection } from '../views/retracted-section.ts'
export { summaryCount, summarySection } from '../views/summary-section.ts'
