// The bundler replaces this file with its value, so that a reader loads one language.
import { column } from '../languages.ts'
import { TABLE } from './table.ts'

export default column(TABLE, 'en')
