// All that a checkout needs built. Everything else runs from source.
import { bundleButton } from './bundle.ts'

await bundleButton('packages/ui/dist/button.js')
