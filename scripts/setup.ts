// All that a checkout needs built. Everything else runs from source.
import { bundleScripts } from './bundle.ts'

await bundleScripts('packages/ui/dist')
